"""What a sweep and a batch share: many runs, kept in a folder, so that the work can stop and carry on.

`pipeline` looks for each run in the `folder`, by the `fingerprint` of its inputs. One that is missing goes to
`solving`, here, on a `second_core` or on a `cluster`, and comes back as a `saved_run`. A `study` reads the folder back.
"""
