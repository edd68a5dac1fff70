<?php

declare( strict_types = 1 );

namespace Rowferry\Cli;

use Rowferry\Cli\Terminal\Output_File;
use Rowferry\Cli\Terminal\Terminal;
use Rowferry\Export\Export_Request;
use Rowferry\Export\Exporter;
use Rowferry\Export\Status;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Targets;
use Rowferry\Templates\Templates;
use WP_CLI;

/**
 * `wp rowferry export`: the export page's selection, as flags.
 *
 * @internal
 */
final class Export_Command {

	/** Every other flag is a filter. */
	private const OWN_FLAGS = 'target,type,fields,headers,ids,template,file,delimiter,bom,date-format,decimal,stamp';

	private const DELIMITERS = array(
		'comma'     => ',',
		'semicolon' => ';',
		'tab'       => "\t",
		'\t'        => "\t",
	);

	private Targets $targets;

	public function __construct( Targets $targets ) {
		$this->targets = $targets;
	}

	/**
	 * Exports posts, users, terms, comments, custom fields or a table as CSV.
	 *
	 * Acts as the oldest administrator, unless --user names someone else. Exits with 2 when the export fails.
	 *
	 * ## OPTIONS
	 *
	 * [--target=<target>]
	 * : posts, users, meta, terms, comments or table. By default the first that has the type.
	 *
	 * [--type=<type>]
	 * : The post type, taxonomy, kind of meta or table. By default the target's first.
	 *
	 * [--fields=<fields>]
	 * : The columns, separated by commas. By default every field and unprotected custom field, but no password.
	 *
	 * [--headers=<headers>]
	 * : Other headers for those columns, separated by commas.
	 *
	 * [--ids=<ids>]
	 * : Only these records.
	 *
	 * [--template=<name>]
	 * : Starts from a template of the export page. Other flags override it.
	 *
	 * [--file=<file>]
	 * : Writes to a file, which is replaced only once the export is whole, or into a folder under the usual name.
	 * By default, standard output.
	 *
	 * [--delimiter=<delimiter>]
	 * : comma, semicolon or tab.
	 *
	 * [--bom]
	 * : Starts with a byte order mark, which Excel needs. --no-bom leaves it out.
	 *
	 * [--date-format=<format>]
	 * : yyyy-mm-dd, dd.mm.yyyy, dd/mm/yyyy, dd-mm-yyyy, mm/dd/yyyy or yyyy/mm/dd.
	 *
	 * [--decimal=<mark>]
	 * : A point or a comma.
	 *
	 * [--stamp]
	 * : Adds the column rowferry_stamp. When the file comes back, only the cells that were edited in it are imported.
	 *
	 * [--<field>=<value>]
	 * : A filter: --status, --author, --from, --to, --tax:TAXONOMY, --role, --post, --comment_type, --search, or a
	 * condition on a custom field or column, made of --key, --compare and --value.
	 *
	 * ## EXAMPLES
	 *
	 *     wp rowferry export --type=page > pages.csv
	 *     wp rowferry export --status=publish --tax:category=News --from=2025-01-01 --file=news.csv
	 *     wp rowferry export --key=stock --compare=below --value=5 --fields=ID,post_title,meta:stock
	 *     wp rowferry export --target=users --role=subscriber --delimiter=semicolon
	 *
	 * @phpstan-param list<string> $args
	 * @phpstan-param array<string, string|bool> $flags
	 */
	public function __invoke( array $args, array $flags ): void {
		Shell::run( 'export', fn() => $this->export( $flags ) );
	}

	/**
	 * Writes the file, and reports on standard error unless the file went elsewhere.
	 *
	 * @param array<string, string|bool> $flags From WP-CLI.
	 */
	private function export( array $flags ): void {
		$request = Export_Request::from( new Input( $this->selection( $flags ) ), $this->targets );
		$path    = (string) ( $flags['file'] ?? '-' );
		$path    = is_dir( $path ) ? trailingslashit( $path ) . $request->selection->file_name() : $path;
		$file    = Output_File::open( $path );
		$status  = new Status( '' );

		foreach ( ( new Exporter() )->pieces( $request, $status ) as $piece ) {
			$file->write( $piece );
		}
		$file->finish();

		if ( $status->long_cells > 0 ) {
			/* translators: %s: A number. */
			$message = __( 'Cells with more than the 32,767 characters that Excel can hold: %s.', 'rowferry' );
			WP_CLI::warning( sprintf( $message, number_format_i18n( $status->long_cells ) ) );
		}
		if ( $status->blank_cells > 0 ) {
			/* translators: %s: A number. */
			$message = __( 'Cells left blank because they hold a PHP object or binary data: %s.', 'rowferry' );
			WP_CLI::warning( sprintf( $message, number_format_i18n( $status->blank_cells ) ) );
		}
		if ( $status->passwords > 0 ) {
			/* translators: %s: A number. */
			$message = __( 'Posts with a password, which the file leaves out: %s. To move them to another site, add post_password to --fields.', 'rowferry' );
			WP_CLI::warning( sprintf( $message, number_format_i18n( $status->passwords ) ) );
		}
		if ( '-' !== $path ) {
			/* translators: 1: A number of rows, 2: The name of a file. */
			$message = _n( '%1$s row exported to %2$s.', '%1$s rows exported to %2$s.', $status->rows, 'rowferry' );
			WP_CLI::success( sprintf( $message, number_format_i18n( $status->rows ), Terminal::without_controls( $path ) ) );
		}
	}

	/**
	 * Lays the flags over the template.
	 *
	 * @param array<string, string|bool> $flags From WP-CLI.
	 * @return array<string, mixed> As Selection reads it.
	 */
	private function selection( array $flags ): array {
		$given    = array_map( 'strval', $flags );
		$template = isset( $given['template'] ) ? ( new Templates( 'export' ) )->get( $given['template'] ) : new Input( array() );
		$format   = $template->group( 'format' );
		$target   = $given['target'] ?? $template->text( 'target', '' );
		$has_bom  = $format->has( 'bom' ) ? $format->flag( 'bom' ) : true;
		// A template's headers belong to its fields.
		$columns = isset( $given['fields'] ) ? new Input( array() ) : $template;
		$saved   = static fn( string $name ): ?array => $columns->has( $name ) ? $columns->texts( $name ) : null;

		return $this->targets->complete( $target, $given['type'] ?? $template->text( 'type', '' ), 'export' ) + array(
			'fields'  => self::split( $given['fields'] ?? null ) ?? $saved( 'fields' ),
			'headers' => self::split( $given['headers'] ?? null ) ?? $saved( 'headers' ),
			'ids'     => self::split( $given['ids'] ?? null ),
			'stamp'   => wp_validate_boolean( $given['stamp'] ?? $template->flag( 'stamp' ) ),
			'filters' => array_diff_key( $given, array_flip( wp_parse_list( self::OWN_FLAGS ) ) ) + $template->map( 'filters' ),
			'format'  => array(
				'delimiter' => strtr( $given['delimiter'] ?? $format->text( 'delimiter', ',' ), self::DELIMITERS ),
				'bom'       => wp_validate_boolean( $given['bom'] ?? $has_bom ),
				'date'      => $given['date-format'] ?? $format->text( 'date', 'yyyy-mm-dd' ),
				'decimal'   => $given['decimal'] ?? $format->text( 'decimal', '.' ),
			),
		);
	}

	/** @return array<string>|null The items of a list with commas, in which an item may be quoted. */
	private static function split( ?string $list ): ?array {
		return null === $list ? null : array_map( 'trim', array_map( 'strval', str_getcsv( $list, ',', '"', '' ) ) );
	}
}
