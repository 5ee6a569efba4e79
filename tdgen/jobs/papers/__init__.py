"""From the stored scans to each student's paper, and on to the answers that `grade` and the portal mark."""
