"""A case for each property of the suite, made of drawn parts. `strategies.requests` gives the same to users.

A case holds the parameters of a request, and what an oracle needs besides, such as the messages that were planted.
Each function here takes the `Choices` to draw from, and the `Scope` to stay in.
"""
