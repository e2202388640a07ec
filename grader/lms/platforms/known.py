"""Every platform. A new one is a module with a `PLATFORM`, named here."""

from grader.lms.platforms import blackboard, brightspace, canvas, folder, gradescope, moodle

# Canvas's names are the least distinctive, so it loses a tie.
RECOGNISED = tuple(each.PLATFORM for each in (gradescope, moodle, blackboard, brightspace, canvas))
PLATFORMS = {each.name: each for each in (*RECOGNISED, folder.PLATFORM)}
# Moodle's header is the least distinctive, as it is translated.
GRADEBOOKS = {each.name: each.gradebook for each in reversed(RECOGNISED) if each.gradebook}
