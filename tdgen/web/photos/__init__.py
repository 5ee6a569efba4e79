"""A student's photo of their answer page, from its upload to their draft. No photo is stored."""
