"""Bounds on what one request may ask for. `docs/operations.md` lists them."""

MAX_BODY_BYTES = 20 * 1024 * 1024
MAX_ANSWER_BYTES = 64 * 1024 * 1024  # and so of a project file, which an import must take back
MAX_REVISION_BYTES = 60 * 1024 * 1024  # of its axes as JSON, so that it fits into an answer and a file
MAX_JSON_DEPTH = 32
MAX_JSON_CONTAINERS = 1_000_000  # objects and lists in 20 MB; an empty one takes 25 times its text
MAX_JSON_TEXTS = 4_000_000  # values in a project file, not counting names
MAX_REPEAT_DEPTH = 4
MAX_SEGMENTS = 5_000  # after repeats are expanded
MAX_TABLE_SAMPLES = 500_000
MAX_PROFILE_SAMPLES = 1_000_000
MAX_STAGES = 8
MAX_BEARINGS_PER_STAGE = 4
MAX_CANDIDATES = 200_000_000  # that are all tried and counted; a larger search is pruned
MAX_WHOLE_AXES = 100_000  # the same, where each has a coupling or amplifier to be chosen
SEARCH_BUDGET = 20_000_000  # of a pruned search, in checks of one train with one motor
MAX_RESULTS = 1_000
MAX_FORM_FIELDS = 8_000
MAX_PDF_BYTES = 150 * 1024 * 1024  # a maker's catalog, at the import of a kind that reads one
MAX_PDF_PAGES = 3_000
MAX_KEPT_ENTRIES = 500  # of the wizard, beside a saved axis
MAX_KEPT_ENTRY = 1000  # characters
