<?php

declare( strict_types = 1 );

namespace Rowferry\Cli;

use Rowferry\Cli\Import\File_Import;
use Rowferry\Cli\Terminal\Flags;
use Rowferry\Import\Planner;
use Rowferry\Jobs\Jobs;
use Rowferry\Targets\Targets;

/**
 * `wp rowferry import`: the import page's choices, as flags.
 *
 * @internal
 */
final class Import_Command {

	private File_Import $import;

	public function __construct( Targets $targets, Jobs $jobs, Planner $planner ) {
		$this->import = new File_Import( $targets, $jobs, $planner );
	}

	/**
	 * Imports posts, users, terms, comments, custom fields or a table from CSV.
	 *
	 * Reads the files that Rowferry exports, also after a spreadsheet has saved
	 * them again, and refuses what it cannot read for certain. Every row is
	 * checked before the first is written. The same file with the same flags
	 * continues an import that was interrupted.
	 *
	 * Acts as the oldest administrator, unless --user names someone else. Exits
	 * with 1 when rows failed, and with 2 when the import could not run.
	 *
	 * ## OPTIONS
	 *
	 * <file>
	 * : The CSV file, or - for standard input.
	 *
	 * [--target=<target>]
	 * : posts, users, meta, terms, comments or table. By default guessed from the headers.
	 *
	 * [--type=<type>]
	 * : The post type, taxonomy, kind of meta or table.
	 *
	 * [--match=<field>]
	 * : The field or header by which rows find their records. Without --match=ID, an ID column is a source ID.
	 *
	 * [--mode=<mode>]
	 * : create, update or upsert. By default create without --match, and upsert with it. Create skips known source IDs.
	 *
	 * [--map=<pair>]
	 * : 'Header=field' maps a column, and 'Header=' leaves it out. Repeatable.
	 *
	 * [--set=<pair>]
	 * : 'field=formula' fills a field from columns, as in 'post_title={Name | upcase} in {Town}'. Repeatable.
	 *
	 * [--values=<pair>]
	 * : Translates a column's cells, as in 'Level={"Gold":"author","*":"subscriber"}'. Repeatable.
	 *
	 * [--only=<filter>]
	 * : Skips other rows, as in 'State!=sold'. The operators are = != < <= > >= and ~ (contains). Repeatable.
	 *
	 * [--as=<pair>]
	 * : meta:KEY=TYPE stores a custom field as a number, date, boolean or list, or as the ID of a post or user. Repeatable.
	 *
	 * [--content=<kind>]
	 * : html or text: what the main text is written in, or with FIELD=text another field. Markdown needs the page or the Node command.
	 *
	 * [--blocks]
	 * : Stores the content of posts as blocks.
	 *
	 * [--rest=<what>]
	 * : With meta, the columns that are left over become custom fields.
	 *
	 * [--template=<name>]
	 * : Starts from a template of the import page, or from a downloaded one. Other flags override it.
	 *
	 * [--date-order=<order>]
	 * : dmy, mdy or ymd, where the dates do not show it.
	 *
	 * [--decimal=<mark>]
	 * : A point or a comma, where the numbers do not show it.
	 *
	 * [--separator=<mark>]
	 * : What stands between the names in a list: a pipe, a comma or a semicolon.
	 *
	 * [--blanks=<what>]
	 * : keep or clear: what a blank cell does to an old value. By default keep.
	 *
	 * [--lists=<mode>]
	 * : add, remove or replace: what terms or roles do to the record's. By default replace. FIELD=add sets one list. Repeatable.
	 *
	 * [--conflicts=<side>]
	 * : file or site: which wins where a cell of a stamped export was edited on both sides. By default such a row fails.
	 *
	 * [--reformatted=<what>]
	 * : keep or import: whether the site's value stays where a spreadsheet only reformatted it. By default keep for a stamped export.
	 *
	 * [--stamps=<what>]
	 * : With ignore, a stamped export is an ordinary file, and takes back what was changed on the site since.
	 *
	 * [--option=<pair>]
	 * : NAME=VALUE sets one of the target's options, such as new_status=publish or create_authors=1. Repeatable.
	 *
	 * [--keep-apostrophes]
	 * : Leaves the apostrophe on cells such as '=1+1.
	 *
	 * [--fast]
	 * : Fast mode, for posts. Other targets ignore it.
	 *
	 * [--encoding=<encoding>]
	 * : For a file that is not in Unicode, such as windows-1252.
	 *
	 * [--delimiter=<delimiter>]
	 * : comma, semicolon, tab, pipe or one character. By default the header's.
	 *
	 * [--failed=<file>]
	 * : Writes the rows that failed to a file, each with its reason.
	 *
	 * [--dry-run]
	 * : Plans every row, and writes nothing.
	 *
	 * [--format=<format>]
	 * : table, json, csv or yaml. JSON and YAML list the problems, which otherwise go to standard error.
	 *
	 * ## EXAMPLES
	 *
	 *     # See what a file would change, then change it.
	 *     wp rowferry import posts.csv --match=ID --dry-run
	 *     wp rowferry import posts.csv --match=ID --failed=failed.csv
	 *
	 *     # A supplier's list, saved by Excel.
	 *     wp rowferry import stock.csv --encoding=windows-1252 \
	 *         --map='Item=post_title' --map='No.=meta:sku' --match=meta:sku
	 *
	 *     # Copy the pages of one site to another.
	 *     wp rowferry export --type=page --path=/srv/old |
	 *         wp rowferry import - --path=/srv/new
	 *
	 * @phpstan-param array{string} $args
	 * @phpstan-param array<string, mixed> $flags
	 */
	public function __invoke( array $args, array $flags ): void {
		Shell::run( 'import', fn(): bool => $this->import->run( $args[0], Flags::of_command( $flags ) ) );
	}
}
