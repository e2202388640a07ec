"""From a student's text to its traits. All of this runs in the helper of `submission.bounded`."""
