"""Text from another system. It gives what that system gives, or is refused with our spelling."""
