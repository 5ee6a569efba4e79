"""How fairly tdgen marks simulated students who make one slip. They share no code with it: see `measures`."""
