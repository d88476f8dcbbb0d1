"""The examinations that take several steps, which the properties assert by name.

Each `expect_` function raises `Violation` with the step that fails, or `Undecided`. `predicate` makes of it a
condition for an `assert`.
"""
