// Property names that dist/ shortens, since a user's minifier never may: that keeps the main entry within its size
// budget. None may be public, belong to the platform or a kernel's exports, or be looked up by a computed key.
// The tests run on dist/ to hold that. A name that is missing here only costs a few bytes.
const NAMES = `
  accepts action addNotes address admit arrange arrays asText asciiText atEnd attach attached available badUnits
  batch betweenFields bigints blankRowsOf blanks block blockLocator breaks byName bytesPerUnit candidate cells
  cellsOf codePageAt collect columnOf columnsOfKey counts countsOnly cut cutWords cuts declared decodeAs decoded
  decoder describe describeTitles detect detected drop dropLine dropsEmpty encoder endOfSample endsRecord engine
  epoch escapedFlag escapesFormulas evenRows extent extra failure failures fault faults faulty fieldStart fields
  fieldsBeforeRest filled findUndecodable firstLayout format formulas found gapAfter given guessCodePage handover
  hasEnded hasFinished hasGiven hasSepLine hasStarted hasTooManyFields height holder host inCodePage indexOffset
  infers instance interrupt isAscii isDone isDrained isError isFilledBy isFlushed isFolded isInLostLine isMisfit
  isPlain isQuoted isReleased isSettled isStalled isStream isUneven isWhole isWide keep keyEnds known
  lastField lastSuffixes layout linesEnd linesToSkip loadAscii loadTable locator long lose machine make markLength
  marksEscapes mask mayBeCodePage meet merge moveToStore nameAt naming native needed needsNames nextBlock
  nextInBlock nextLookAt nextRecord nextTable noField nonUtf8 notation note notes notesComments numbers older
  onCodePage openQuote opening order origin over place plain plan positions presumed processors program purpose
  queue rawRest readDirective reader recent record recordStart records rejectLost repeated repeats replacement
  replacements reportProgress require requirePositions retain room roomFor runeProgram sampleSize sampler scanFrom
  scanWindow scanner seen selection settle shape sheets skipTo skipsTitles slot spans spentLines spentUnits stage
  stageUnlessCopied startsWithHeader steps stopped store strayQuotes substitutions switchToCodePage tableEpoch
  takeBlock takesHeader takesStrings textBlock titleLines transcoder trial trusted typer typing units unlessAborted
  unmet unquoted unsplitAbove use used usual wanted wholeSize wide width widthOf window windowEnd windowSize
  windowStart windows writer
`;

export const INTERNAL_NAMES = new RegExp(`^(${NAMES.trim().split(/\s+/).join("|")})$`);
