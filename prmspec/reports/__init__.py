"""A report in each form that people and CI systems read. Foreign text stays text in all of them."""
