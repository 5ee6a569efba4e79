"""The portal's database: accounts, drafts and submissions."""
