"""The words and markup that students put around an answer, in French, English and Arabic."""
