"""What is behind `assert_correct`: other libraries' arrays and conventions, and the message."""
