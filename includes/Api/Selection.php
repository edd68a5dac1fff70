<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

use Rowferry\Database\Sql;
use Rowferry\Export\Columns;
use Rowferry\Export\Format;
use Rowferry\Records\Other_Plugins\Change_Check;
use Rowferry\Records\Other_Plugins\Plugin_Rules;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Text;
use Rowferry\Stamps\Stamp;
use Rowferry\Targets\Targets;

/**
 * What is to be exported.
 *
 * Records, columns and format, checked against the current user.
 *
 * @since 0.1.0
 */
final class Selection {

	public Target $target;

	public string $type;

	/**
	 * The columns, in order.
	 *
	 * @var list<Field>
	 */
	public array $fields;

	/**
	 * One for each column.
	 *
	 * @var list<string>
	 */
	public array $headers;

	/**
	 * The only records to export; null for all that pass the filters.
	 *
	 * @var list<string>|null
	 */
	public ?array $ids = null;

	public Filters $filters;

	public Format $format;

	/** Whether each row ends with a stamp, by which an import knows the cells that were edited. */
	public bool $stamp;

	private function __construct() {}

	/**
	 * Reads `target`, `type`, and optionally `fields`, `headers`, `ids`, `filters`, `format` and `stamp`.
	 *
	 * @throws Refusal When one of them is wrong, or not the current user's to export.
	 */
	public static function from( Input $input, Targets $targets ): self {
		$selection         = new self();
		$selection->type   = $input->text( 'type' );
		$selection->target = $targets->get( $input->text( 'target' ), $selection->type, 'export' );

		$refusal = Plugin_Rules::export_refusal( $selection->target->name(), $selection->type );
		if ( null !== $refusal ) {
			throw new Refusal( Change_Check::CODE, $refusal );
		}

		$selection->filters = Filters::from( $input->map( 'filters' ), $selection->target->reader()->filters( $selection->type, false ) );
		$selection->fields  = $input->has( 'fields' )
			? Columns::named( $selection->target, $selection->type, $input->texts( 'fields' ) )
			: Columns::usual( $selection->target, $selection->type );
		$selection->headers = $input->has( 'headers' ) ? $input->texts( 'headers' ) : $selection->names();
		$selection->format  = Format::from( $input->group( 'format' ), $selection->fields );
		$selection->stamp   = $input->flag( 'stamp' );
		$selection->check_headers();

		if ( $input->has( 'ids' ) ) {
			// An ID that is not a number starts with its type, as that of a custom table's row does.
			$start          = rawurlencode( $selection->type ) . '/';
			$selection->ids = array_values( array_filter( $input->texts( 'ids' ), static fn( string $id ): bool => Text::is_id( $id ) || 0 === strpos( $id, $start ) ) );
		}

		return $selection;
	}

	/**
	 * The names of the columns' fields.
	 *
	 * @return list<string>
	 */
	public function names(): array {
		return array_column( $this->fields, 'name' );
	}

	/**
	 * The file's headers: one for each field, and the stamp's.
	 *
	 * @return list<string>
	 */
	public function all_headers(): array {
		return $this->stamp ? array( ...$this->headers, Stamp::HEADER ) : $this->headers;
	}

	/**
	 * The condition for `ids`, where they are the numbers in a column.
	 */
	public function only_ids( string $column ): string {
		return null === $this->ids ? '' : Sql::prepare( "{$column} IN (%d)", $this->ids );
	}

	/**
	 * Site, target and date, and the type unless it only repeats the target.
	 */
	public function file_name(): string {
		$site = (string) wp_parse_url( home_url(), PHP_URL_HOST ) . (string) wp_parse_url( home_url(), PHP_URL_PATH );
		$type = "{$this->type}s" === $this->target->name() ? '' : $this->type;

		return trim( (string) preg_replace( '/[^a-z0-9]+/', '-', strtolower( "{$site} {$this->target->name()} {$type} " . wp_date( 'Y-m-d' ) ) ), '-' ) . '.csv';
	}

	private function check_headers(): void {
		if ( array() === $this->fields ) {
			throw Refusal::invalid( __( 'Choose at least one column.', 'rowferry' ) );
		}
		if ( count( $this->headers ) !== count( $this->fields ) || in_array( '', array_map( 'trim', $this->headers ), true ) ) {
			throw Refusal::invalid( __( 'Each column needs one header, which cannot be blank.', 'rowferry' ) );
		}
		$headers = $this->all_headers();
		foreach ( array_diff_key( $headers, array_unique( $headers ) ) as $header ) {
			/* translators: %s: The header of a column. */
			throw Refusal::invalid( sprintf( __( 'Two columns have the header “%s”. Rename one.', 'rowferry' ), Text::brief( $header ) ) );
		}
	}
}
