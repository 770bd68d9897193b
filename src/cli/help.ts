export const HELP = `Usage: runecut [options] [file...]
       runecut count [--by A,B] [options] [file...]
       runecut split [options] TEXT
       runecut sniff [options] [file...]
       runecut partition FILE --parts N
       runecut parse --grammar NAME [--check] [file...]

Splits CSV, logs and other delimited text into records. It reads standard input
when no file is given, unpacks gzip, and detects what the options leave open.
A terminal gets a table, and a pipe gets JSON Lines.

Examples:
  runecut orders.csv
  runecut orders.csv --select id,total --types infer > orders.jsonl
  runecut export.csv.gz -o clean.csv --rejects bad.txt
  tail -f access.log | runecut --dialect clf --select time,status,request
  runecut access.log --where status=404 --to csv
  runecut count orders.csv --by country --top 10
  runecut orders.csv --split-rows 100000 -o parts
  runecut split --dialect shell 'cp "my file" /tmp'
  runecut partition big.csv --parts 8 | parallel -k runecut big.csv --range {}

Reading:
      --dialect NAME       auto (default), csv, tsv, dump, words; the logs clf,
                           w3c, logfmt, syslog, applog, zeek, ltsv, aligned;
                           line by line, shell, windows, chunks, arguments,
                           default
  -d, --delimiter MARK     such as ';' or '\\t'
      --quote MARK         or --no-quote
      --escape MARK        such as '\\'
      --comment MARK       skip lines that start with it
      --trim, --no-trim    drop unquoted blanks around fields
      --limit N            field N is the rest of its line
      --newline MARK       the one mark that ends a record
      --encoding LABEL     such as utf-16le, windows-1252 or shift_jis
      --fallback-encoding LABEL
                           for single bytes that are not valid in UTF-8
      --header             the first record holds the names
      --no-header          there are no names; records are arrays
      --names A,B,...      the names, for input without a header line
  -s, --select A,B,...     keep these columns: names, or positions from 1
      --where TEST         keep the records that pass; may be repeated:
                           A=x,y  A!=x  A>=10  A<2025-03-04  A~part  A=~REGEX
      --nulls A,B,...      unquoted cells that mean no value, such as NA
      --types TYPE,A:TYPE,...
                           for all columns, or for column A: infer, string,
                           number, bigint, boolean or date
      --decimal .|,        the decimal mark, for --types
      --date-order ORDER   dmy, mdy or ymd, for --types
      --skip-lines N       skip lines at the start of each file
      --skip-footer N      and at the end
      --max-rows N         stop after N records
      --keep-empty-lines   an empty line is a record
      --range START:END    read one of the ranges that partition prints
      --threads N          default: up to 4 for a large file

Logs:
      --pattern PATTERN    such as '%{time} [%{level}] %{message}'; if repeated,
                           the first that fits is used
      --log-format FORMAT  an nginx log_format or Apache LogFormat, as pasted
      --multiline          a line that starts no entry continues the one before;
                           or --no-multiline
      --widths N,N,...     the columns' widths, for --dialect aligned

Bad records:
      --strict             refuse stray quotes, cut-off lines and uneven rows
      --skip-errors        report each bad record, and go on
      --rejects FILE       as --skip-errors, and keep those records in FILE
      --max-record-size N  default 64M

Writing:
  -t, --to FORMAT          jsonl, json, csv, tsv, table or arrow
  -o, --output FILE        replace FILE once all is written; its ending can
                           stand for --to, and .gz compresses
      --quoting WHEN       needed (default), all or never, for csv and tsv
      --null-as TEXT       what no value is written as, in csv and tsv
      --omit-header        write no header line
      --keep-formulas      put no ' before cells that a spreadsheet would run
  -q, --quiet              no warnings and no progress bar

Cutting into parts, with -o FOLDER:
      --split-rows N       at most N records in each
      --split-size SIZE    at most SIZE in each, such as 100M
      --split-by COLUMN    one for each value
      --overwrite          replace files that have the names of parts

count prints the number of records:
      --by A,B,...         for each value of these columns, most frequent first
      --top N              only the N most frequent

split takes --dialect, --delimiter and --quote (both may be repeated),
--no-quote, --escape, --comment, --limit, --allow-empty and --windows-path.
Put -- before a TEXT that starts with a dash.

parse prints each file's syntax tree as JSON:
      --grammar NAME       gotemplate, directives or elvish
      --check              print only the errors
      --left MARK, --right MARK, --comments      for gotemplate
      --funcs A,B,...      for gotemplate: refuse all functions but these and
                           the built-in ones

  -h, --help
  -V, --version

The exit status is 0 for success, 1 for bad input and 2 for wrong usage.
`;
