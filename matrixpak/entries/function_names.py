"""The names of common functions, such as cos. No entry holds a function, and none is a symbol."""

import re

FUNCTION_NAME = re.compile(
    r"(?i:(?:arc|ar|a)?(?:sin|cos|tan|cot|sec|csc|cosec)h?|sinc|exp|log(?:_?(?:2|10))?|ln"
    r"|sqrt|cbrt|abs|sgn|sign|floor|ceil|erfc?|conj)"
)


def not_an_entry(function: str) -> str:
    return (
        f"{function} is a function, and functions are not offered as entries; "
        "write a decimal, or a symbol such as c"
    )
