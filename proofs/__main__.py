import os
import sys

if __name__ == "__main__":
    # SymPy reads this on import. It keeps the polynomial identities independent of FLINT.
    os.environ["SYMPY_GROUND_TYPES"] = "python"

    from proofs.command import main

    sys.exit(main())
