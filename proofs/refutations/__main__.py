from proofs.refutations.catalogue import REFUTATIONS

for refutation in REFUTATIONS:
    print(f"{refutation.call}\n    {refutation.finding()[1]}")
