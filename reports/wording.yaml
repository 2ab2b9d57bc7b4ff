# The fixed wording of the report, section by section. The sentences of the verdicts are in verdicts.yaml.
# **bold** and `code` are set as such. {name} is a value from the case, and {@findings} the number of a section.
# A list holds several paragraphs, or the headings of a table.

common:
  necessary: Necessary
  possible: Possible
  refuted: Refuted
  vacuous: Vacuous
  undecided: Undecided
  mixed: By subject
  claim: Claim {number}
  question: Question {number}
  figure: "**Figure {number}.**"
  agreed: "Yes"
  denied: "No"
  none: none
  unknown: not established
  infinite: without limit
  huge: a number of {digits} digits
  place: "{file}, line {line}"
  more: … and {count} more
  more_rows: "Rows left out of the table above, for length: {count}."
  loops_left_out: Events that lead from a box back to the same box are not drawn.

cover:
  kind: Event reconstruction report
  untitled: Examination of {file}
  draft: >-
    **Draft.** The software retrodict prepared this document for an examiner to check, complete and sign.
    It is unsigned. A blank line marks what only the examiner can supply.
  case_number: Case number
  date: Date
  examiner: Examiner
  organisation: Organisation
  requester: Requested by
  authority: Authority
  scope: Scope
  contents: Contents
  footer: Event reconstruction report · Draft, unsigned
  page: Page {page} of {pages}

summary:
  title: Summary
  opening: >-
    The evidence was tested against a **model**: a written set of rules for what the system can do.
    A **history** is a sequence of events that the model allows.
  one_subject: "**Only the records of the subject {subject} were examined.**"
  within: "The verdicts hold only within what the model takes for granted:"
  answered: Answered
  evidence: The evidence
  evidence_question: Could the system have produced this evidence?
  records: The logs
  records_question: Must any record be missing or false?
  see_gaps: See section {@gaps}.
  gaps: "This is one way to account for the logs. Section {@gaps} also gives the alternatives."
  fits: "The evidence is consistent with the model: at least one history fits it."
  no_fit: "**No history fits the evidence.** Some of the evidence, an assumption or the model must be wrong."
  fit_undecided: It was not established whether any history fits the evidence.
  nothing_checked: "**Nothing was checked:** the log has no record that the model describes."
  closed_world: These findings are only as sound as the model and the assumptions in section {@assumptions}.
  assumed: They take for granted {statements} that nobody observed.
  pointers: Section {@findings} gives the reasons, and section {@limitations} the limitations.

exhibits:
  title: Exhibits
  inputs: >-
    The analysis read the files below, and changed none. A SHA-256 hash is a fingerprint of a file: anyone can
    compute it again to confirm that a copy is the same.
  inputs_head: [File, SHA-256]
  role_case: the case
  role_machine: the model
  role_validation: tests of the model
  role_schema: rules for reading a log
  role_examiner: the examiner's details
  role_exhibit: exhibit
  built_in: supplied with retrodict
  reading: The exhibits were read as follows. Times in this report are in Coordinated Universal Time (UTC).
  reading_head: [Exhibit, Read as, Records, Unreadable, Earliest and latest stamp]
  custody: The custody of each item is as the examiner records it here.
  custody_head: [Item, Identifier, Received, Disposition]
  set_aside: Material considered and set aside, and why

evidence:
  title: Evidence
  opening: >-
    The analysis took each statement below as true. It did not test whether a source is reliable. Each statement
    is given in the terms of the model (section {@model}).
  none: No evidence was stated, so every history that the model allows was considered.
  head: [Name, Statement, Source, Known at first hand]
  assumed: assumed, not observed
  form_initially: "How things stood at the start:"
  form_finally: "How things stood at the end:"
  form_always: "Something that was so throughout:"
  form_never: "Something that never happened:"
  form_sometime: "Something that happened at least once:"
  form_during: "Something that happened within a period:"
  form_in_order: "Things that happened in this order:"
  form_sequence: "An account from start to end, stage by stage:"
  form_template: "A rule that was kept:"
  form_ltl: "A rule about the order of events:"
  form_log: "The records of a log:"
  anything: Anything
  point: A point in time
  stage_any: "{condition}, for any number of steps or none"
  stage_least: "{condition}, for at least {steps}"
  stage_exact: "{condition}, for {steps}"
  stage_between: "{condition}, for {min} to {steps}"
  stage_name: called “{name}”
  stage_time: at {time} UTC
  records: These are the records that the analysis used, each with the time that its own log gives.
  records_head: [Log, Line, Stamp (UTC), What it records]
  left_to_export: >-
    The report does not print {records}. The following command, run in the folder of the case, writes out
    every record and the use that was made of it.
  relied_on: Others whose findings are relied on, and their credentials

assumptions:
  title: Model and assumptions
  closed_world: Only events described in the model were considered; anything it omits could change these findings.
  start_fixed: The model {machine} fixes the state in which the system started.
  start_open: >-
    The model {machine} does not fix how {names} stood at the start, so every start that it allows was considered.
  no_bound: No limit was set on the number of events in a history.
  of_logs: "The following was assumed of the logs:"
  complete: "**{id}** is complete: each event of the kinds that it records has a record, and the records are in order."
  incomplete: "**{id}** may lack records. Those that it has are true, and in order."
  listing: "**{id}** gives the times of each item as they stood at the end. It is no record of events."
  covers_all: It records every kind of event.
  covers: It records {events}.
  covers_if: Where some record shows that it was set up to, it records {events}.
  kept_from: It says nothing of the time before {from} UTC.
  kept_until: It says nothing of the time after {until} UTC.
  from_start: It was kept from the start.
  from_first: It says nothing of the time before its first record.
  to_end: It was kept until the evidence was taken.
  to_last: It says nothing of the time after its last record.
  lasts: If {holds} held when it began, that lasted no more than {most}.
  whole_span: It was kept throughout.
  clock_right: Its clock, if it has one, was right.
  clock_fast: Its clock was {ahead} fast.
  clock_slow: Its clock was {ahead} slow.
  clock_tolerance: Each of its times may be off by up to {tolerance} either way.
  read_as: "Where **{file}** does not say otherwise: {options}."
  read_year: it begins in {value}
  read_zone: its time zone is {value}
  read_encoding: its text is encoded as {value}
  read_date_order: its dates are in the order {value}
  of_model: "The model takes the following for granted:"
  none_assumed: No statement in section {@evidence} is marked as an assumption.
  assumed: These statements of section {@evidence} were assumed, not observed.
  assumed_head: [Assumption, Who answers for it, What depends on it]
  not_audited: Its effect was not examined.
  circles: "Some assumptions are justified only by each other:"
  trivial: "These statements are true of every history of the model, and so say nothing: {ids}."
  not_validated: No validation was recorded.
  examiner_validated: The examiner describes in section {@model} how the model was validated.
  tests_passed: The model {machine} passed the {tests} recorded with it.
  tests_failed: "**The model {machine} failed {failed} of the {tests} recorded with it.**"
  tests_not_run: "**The {tests} recorded with the model {machine} could not be run.**"
  see_model: Validation means checking the model against the real system; section {@model} has what is known of it.

method:
  title: Method
  plain_words:
    - >-
      The method is finite state event reconstruction, published by Pavel Gladyshev and Ahmed Patel. The system is
      described by the states that it can be in, and the events that take it from one state to another. Starting from
      what was found, the analysis asks what could have come just before, and before that, back to a possible start.
      It discards each history that contradicts a statement of evidence.
    - >-
      What remains is every history that fits the evidence, often far too many to list. Each claim is tested against
      all of them together, and receives one of five verdicts.
  verdicts_head: [Verdict, Meaning]
  reliability:
    - >-
      **The method** has been published in a peer-reviewed journal. It is deductive, not statistical: its conclusions
      follow from the model and the evidence, and can be wrong if either is wrong. No rate of error is claimed for it.
      This report does not assert that it is generally accepted, or that any standard governs its use.
    - >-
      **The software**, retrodict, is a separate implementation, and that review does not extend to it. Its tests
      compare its answers with exhaustive enumeration on small models. Each example history in this report was
      replayed against the model and the evidence by a separate part of the program. No rate of error has been
      measured in casework, and no accreditation is claimed. Section {@repeating} says how to check its verdicts.
  references_opening: "The method is set out in:"
  references:
    - >-
      P. Gladyshev and A. Patel, “Finite state machine approach to digital event reconstruction”,
      Digital Investigation 1(2), 2004, pages 130–149, doi:10.1016/j.diin.2004.03.001.
    - >-
      P. Gladyshev, “Formalising Event Reconstruction in Digital Investigations”, PhD dissertation, 2004,
      formalforensics.org/publications/thesis.

findings:
  title: Findings
  total: "The number of histories that fit is {count}."
  total_infinite: There is no end to the number of histories that fit.
  subjects: >-
    The log falls into {subjects}. A subject is one process, file, session or the like, and each was examined alone.
  subjects_undecided: "It was not established whether a history fits these: {keys}."
  subjects_inconsistent: No history fits those below; section {@gaps} says what would account for that.
  subjects_head: [Subject, Read under, Lines of the log]
  clash: Why no history fits
  clashing_records: "These records cannot all be right:"
  offsets: "A wrong clock could account for the conflict:"
  tested_as: The claim was tested as {statement}.
  true_in: It is true in {history}.
  false_in: It is false in {history}.
  needs_assumptions: The verdict depends on an assumption. What was assumed in {ids} is enough for it.
  needs_none: The verdict depends on none of the statements that are marked as assumed.
  failing_clauses: "These parts of the claim are false in some history:"
  shares_head: [Verdict, Subjects, Which]
  rests_on: The finding needs no evidence but {ids}.
  enough_records: "Of the logs, these records are enough for the finding:"
  conclusion: "**Conclusion**"
  reasons_cut: The reasoning was not worked out in full (section {@limitations}). The verdicts do not depend on it.
  rests_on_model: The model alone is enough for the finding, whatever the evidence.
  chain: The reasoning is as follows, and the software checked each step.
  chain_head: [Step, Reasoning, Basis]
  link_evidence: Evidence
  link_supposition: Supposed, for argument
  link_rule: Rule of the model
  link_exclusion: Ruled out by evidence
  link_inference: Inference
  glossary: "The model's author explains these terms:"
  examples: Example histories
  examples_opening: >-
    Each history below fits all the evidence. It is an example of what could have happened, and not a finding
    that it did.
  example_named: example history {letter}
  example_not_told: a history not printed here
  example: "**Example history {letter}** has {events}."
  example_shortest: "**Example history {letter}** has {events}, the fewest that fit."
  example_for: It makes {claims} true.
  example_against: It makes {claims} false.
  history_head: [Step, What happens, What it changes]
  start: At the start
  start_as_declared: as the model fixes it
  no_change: nothing
  steps_omitted: "{count} events are left out here"
  hung: It ends with the system stuck. Each part below is ready for an event that cannot happen.
  waits_head: [Who waits, What it is ready for, Why that cannot happen]
  examples_abridged: "Not every history is printed above in full. This command gives them all:"
  chart: >-
    Example history {letter} as a sequence chart. Time runs down the page, and each upright line is one part of the
    system. A dot is an event, an arrow a message, and a heavy bar joins parts that act together. A cross marks a lost
    message, and a dashed arrow one whose other end is not on the chart.
  chart_too_wide: >-
    Too many parts act in this history for a chart on this page. `retrodict export` draws it with
    `--format svg --picture sequence`.
  opinion_heading: The examiner's opinion
  opinion_opening: The findings above were computed. Any opinion on what they mean for the case is the examiner's own.
  opinion: Opinion, and the reasons for it

alternatives:
  title: Alternative explanations
  opening: >-
    This is every claim that the case put to the test, whichever side it favours. An explanation that is not listed
    was not tested.
  none: The case put no claim to the test.
  head: [Claim, Verdict, True in, False in, Histories in which it is true]
  no_history: no history
  by_subject: see section {@findings}
  not_counted: not counted
  graph: >-
    The histories that fit the evidence, which pass through {states}. Each history follows the arrows from a dot to a
    box with a heavy outline. A box is a state of the system; a name that stands alone in it is true there.
  graph_folded: >-
    Only some states are drawn singly; the others are folded into the shaded box, and dashed arrows lead to and from it.
  endings: >-
    How the histories that fit the evidence end; they pass through too many states to be drawn whole. Each box counts
    the histories whose last events are those that lead from it to the box with the heavy outline.
  graph_too_large: The histories are not drawn, since they are too large for a page or a limit was reached.
  further: Further evidence that could help
  could_settle: "The following could settle claim {number}:"
  no_final_value: No single finding about the final state could settle claim {number}.
  no_suggestion: The analysis found no further evidence that would settle claim {number}.
  suggest_final_value: How `{name}` stood at the end.
  suggest_log: A complete log of `{name}`.
  settles_always: Whatever it showed would settle the claim.
  settles_sometimes: This may or may not settle the claim.
  outcome: Finding {statement} would make it {verdict}.
  traces: Under the model, these events leave marks on the final state.
  traces_head: [Event, It always leaves, Only it leaves]
  other_views_opening: Where experts could differ, the examiner should say how, and why one view is preferred.
  other_views: Differing views, and the examiner's reasons

timeline:
  title: Timeline
  opening: >-
    These events are in every history that fits the evidence. Each row is the first time that its event happens, and
    always comes later than the rows listed under “After”. An event is inferred where no log need record it.
  no_other_order: No other order is certain.
  unfinished: The analysis stopped early, so events, orders and times may be missing.
  timed: Times are in UTC, and under each stands the evidence that sets it.
  untimed: The evidence puts no time to any of them.
  head: [No., Event, After, No earlier than, Before]
  no_bound: no bound
  never: "These events are in no history that fits the evidence:"
  gap: "Gap {number}: {event}"
  nothing_certain: No one event is in every history that fits the evidence.
  no_history: No history fits the evidence, so no event can be called certain.
  undecided: The analysis stopped before it had shown any event to be certain.
  by_subject: >-
    Each subject of the log has histories of its own, so there is no one timeline. A report made with `--subject`
    gives that of one subject.
  picture: >-
    When the certain events first happened. A point is a recorded event. A bar spans the time within which an
    inferred event lies, and an arrowhead means that nothing bounds it on that side.
  gaps_picture: >-
    The logs in time. A point is a record. A dashed bar spans the time within which a missing record belongs
    (section {@gaps}), and an arrowhead means that nothing bounds it on that side.
  picture_cut: Only the first {count} are drawn.

gaps:
  title: Gaps in the logs
  no_log: The evidence has no log, so no records were checked.
  label_found: Gaps found
  outcome_found: Under this model and these assumptions, at least {records} must be missing or false.
  label_undecided: Undecided
  outcome_undecided: The analysis stopped before it had established whether any record is missing or false.
  label_unexplained: Conflict
  outcome_unexplained: The evidence conflicts, and no missing or false record was found that would account for that.
  label_unfinished: Conflict
  outcome_unfinished: >-
    The evidence conflicts. The analysis stopped before it had established whether a missing or false record would
    account for that.
  label_unchecked: Not checked
  outcome_unchecked: There is no record here that the model describes, so nothing was checked.
  label_numbers: Gaps found
  outcome_numbers: >-
    The numbering of the records shows that some are missing (section {@limitations}), though the rest fit together.
  label_clear: None found
  outcome_clear: >-
    Under this model and these assumptions, no record need be missing or false. This does not show that none is.
  innocent_causes: >-
    A missing record need not have been deleted: a crash, a full disk or a flaw in the model can have the same effect.
  gap: "**Gap {number}: {whose}.**"
  between: It happened no earlier than {earliest} and before {latest} UTC.
  after: It happened no earlier than {earliest} UTC.
  before: It happened before {latest} UTC.
  or_else: "Or else: {message}"
  or_else_in: "Or else, in {file}: {message}"
  more_alternatives: "Further alternatives, not printed here: {count}."
  quoted_head: [Line, The record as found]
  left_to_export: "The report does not print {gaps}. This command writes out all of them:"
  coverage: Every record of the logs is accounted for below. Only those counted as checked bear on the findings.
  coverage_head: [Log, Records, Checked, Of no bearing, No rule for it, Unreadable]
  unchecked: "In {file}, no rule covers these kinds of record: {kinds}."
  cannot_see: "This check would not detect the following:"

model:
  title: The model in plain words
  heading: The model {machine}
  opening: The model is named {machine}.
  author_says: "Its author describes it so: “{doc}”"
  constants: It was used with {settings}.
  variables: It keeps track of the following, and of nothing else.
  variables_head: [Name, What it holds]
  yes_or_no: True or false.
  number: A whole number from {min} to {max}.
  one_of: "One of: {members}."
  events: >-
    These events can happen, one at a time. In a rule, `when` introduces the condition under which the event is
    possible, and `:=` means “becomes”.
  events_head: [Event, Its rule as written]
  rule_cut: … the rest is in the model's file
  and_the_like: and {count} more of the same kind
  terms: "The model also has these definitions and rules:"
  picture: >-
    The whole of the model {machine}, which has {states}. A box is a state, an arrow an event, and a dot marks a start.
    A name that stands alone in a box is true there.
  too_large: The model is not drawn, since it is too large for a page or a limit was reached.
  sources: "The model was written from these sources:"
  tests: >-
    Each is a sequence of events that the model must allow, or must not. They show that the model does what its
    author meant, and not that the system in this case behaves so.
  tests_head: [Test, Must be, Result]
  must_be_accepted: allowed
  must_be_rejected: impossible
  passed: passed
  failed: "**failed:** {failure}"
  not_run: not run
  validation_field: How the examiner checked the model against the real system

limitations:
  title: Limitations
  general:
    - >-
      A model is a simplification. If the real system can do something that the model omits, such as a change made
      directly to its storage or its logs, then a history that is ruled out here may have happened.
    - >-
      Evidence may be missing. Recovered data may include material that is unrelated to the case. What a record or
      other trace means can change between versions of the software that made it.
    - >-
      The analysis says which histories are possible, and gives no odds between them. Where the model names a person,
      it means whoever acted under that name, account or token. It says nothing of intent.
  cut_short: "These parts of the analysis stopped early, or were not run. What they report is true, but may not be all:"
  of_reasons: The reasons for the verdicts.
  of_timeline: The timeline.
  of_gaps: The search for gaps.
  of_audit: The examination of the assumptions.
  of_suggestions: The search for further evidence.
  of_counts: The counting of histories.
  notices: "The software noted the following about this case:"
  alike: … and {count} more of that kind.

repeating:
  title: Repeating the analysis
  run: >-
    This report was produced by retrodict {version} at {produced} UTC. Anyone who holds that version and the files in
    section {@exhibits} can repeat the analysis with this command, run in the folder of the case:
  hash: "The command prints a result hash, a fingerprint of the verdicts and their histories. It should be:"
  hash_at_limit: >-
    The command prints a result hash, a fingerprint of the verdicts and their histories. This run reached a limit, so
    another may settle more or less, and print another hash. This run's was:
  certify: "The verdicts need not be taken on trust. This command writes the grounds for them to a certificate file:"
  verify: "This one checks that file, without the part of the program that searched for the verdicts:"

examiner:
  title: The examiner
  opening: >-
    This section is for the examiner to complete. The wording is a starting point, to be brought into line with the
    current rules of the court concerned. The software signs nothing, and makes no claim that this report is admissible.
  name: Name
  qualifications: Qualifications
  experience: Relevant experience
  accreditation: Accreditation
  publications: Publications in the last ten years
  testimony: Expert testimony in the last four years
  compensation: Compensation for this case
  declaration_heading: Declaration (unsigned)
  declaration:
    - >-
      I understand that my duty is to help the court with objective and unbiased opinion within my expertise, and that
      it overrides any obligation to those who instruct or pay me. I have complied with that duty and will continue to.
    - >-
      I have made clear which matters in this report are within my own knowledge. The report is true to the best of my
      knowledge and belief, and the opinions in it are my own.
  signature: Signature
  signed_on: Date and place
  certificate_heading: Certificate of a qualified person (unsigned)
  certificate:
    - >-
      This form is for use under rules such as 902(13) and 902(14) of the United States Federal Rules of Evidence,
      which concern authenticity only, and require notice to the other party.
    - >-
      I certify that I am qualified to make this statement; that the results in this report were generated by
      retrodict {version}, by the process described in sections {@method} and {@repeating}, which produces an accurate
      result; and that I have confirmed by their hashes that the exhibits in section {@exhibits} are true copies.
  certifier: Name and qualifications
