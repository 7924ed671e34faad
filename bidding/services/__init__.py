"""Everything that the portal does. Views, the API, tasks and commands only call these functions.

A function that takes an `actor` checks that person's right to do it. Bad input raises `optimizer.InputError`;
any other refusal is one of `errors`. Every message is fit to show a user.
"""
