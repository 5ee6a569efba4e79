"""Every versioned file that tdgen keeps, the portal's database, and their migrations."""
