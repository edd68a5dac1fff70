export const USAGE = `Usage:
  rowferry inspect FILE                       Describe a file, as JSON
  rowferry convert FILE                       Write it as clean CSV
  rowferry import FILE --url URL --user LOGIN Import it into a site
  rowferry undo JOB --url URL --user LOGIN    Take an import back

Both log in with the application password in ROWFERRY_PASSWORD.

Reading:
  --encoding NAME  --delimiter CHAR  --quote CHAR  --escape double|backslash
  --header-row N|none  --locale NAME          Each replaces a guess

Importing:
  --target NAME             posts, users, terms, comments, meta or table; guessed if absent
  --type NAME               The post type, taxonomy, kind of meta or table
  --template NAME|FILE      A saved mapping, which the other flags change
  --match FIELD             ID, slug, title, source_id or meta:KEY
  --mode create|update|upsert
                            create without --match, upsert with it
  --map 'Header=field'      Repeatable; 'Header=' leaves a column out
  --set 'field=formula'     Repeatable; fills a field, as in 'post_title={Name | upcase} in {Town}'.
                            With convert, it adds or replaces the column of that name
  --values 'Header=JSON'    Repeatable; translates cells, as in 'Level={"Gold":"author","*":"subscriber"}'
  --only 'Header!=value'    Repeatable; skips other rows. Also = < <= > >= and ~ (contains)
  --as meta:KEY=TYPE        Repeatable; stores a custom field as a number, date, boolean or list,
                            or as the ID of the post or user that the cell names
  --content html|text|markdown
                            What the main text is written in; repeatable as FIELD=markdown
  --blocks                  Store the content of posts as blocks
  --rest meta               Unmapped columns become custom fields
  --date-order dmy|mdy|ymd  For dates that can be read in more than one way
  --separator '|'|','|';'   Between the names in a list
  --decimal .|,             For numbers such as 1,234
  --blanks keep|clear       What a blank cell does to an old value (keep)
  --lists add|remove|replace
                            What a list of terms or roles does to the record's (replace);
                            FIELD=add for one list, repeatable
  --conflicts file|site     Which wins where a cell of a stamped export was edited on both sides
  --reformatted keep|import Whether the site's value stays where a spreadsheet only reformatted it
                            (keep for a stamped export)
  --stamps ignore           Take a stamped export for an ordinary file
  --option NAME=VALUE       Repeatable; the target's options, such as new_status=publish
                            or create_authors=1, which makes users of unknown authors
  --keep-apostrophes        Do not take the ' off cells such as '=1+1
  --dry-run                 Plan, and write nothing
  --fast                    Write new posts many at a time, without other plugins' per-post hooks
  --failed OUT.csv          Write the failed rows, each with its reason
  --json                    Print the result as JSON

Undoing:
  --force                   Also what has been edited or used since
  --dry-run  --json

Exit status: 0 done, 1 done with failed rows, 2 could not run.
`;
