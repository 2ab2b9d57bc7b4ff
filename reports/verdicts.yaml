# The sentence that follows each claim, in the report and in every export.
necessary: Under this model and these assumptions, at least one history fits the evidence, and this claim is true in every history that does.
possible: Under this model and these assumptions, this claim is true in some histories that fit the evidence and false in others; this does not show that it happened.
refuted: Under this model and these assumptions, at least one history fits the evidence, and this claim is false in every history that does.
vacuous: Under this model and these assumptions, no history fits the evidence, so nothing follows for or against this claim.
undecided: Under this model and these assumptions, the analysis stopped without an answer, which counts neither for nor against this claim.
# For a log whose subjects do not all have the same verdict.
mixed: Under this model and these assumptions, the verdict differs between subjects; this claim is {shares}.
# For a log that has no subject at all.
no_subject: The log has no subject of which this claim could be made, so nothing follows for or against it.
