"""The stepper, the landscape and the lessons, apart from how a page shows them."""
