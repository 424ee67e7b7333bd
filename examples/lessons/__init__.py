"""The hands-on course. Check an attempt with: python -m examples.lessons NUMBER [FILE]"""
