<?php

declare( strict_types = 1 );

namespace Rowferry\Export;

use Rowferry\Api\Filters;
use Rowferry\Api\Refusal;
use Rowferry\Api\Selection;
use Rowferry\Records\Other_Plugins\Change_Check;
use Rowferry\Records\Other_Plugins\Plugin_Rules;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Text;
use Rowferry\Stamps\Stamp;
use Rowferry\Targets\Targets;

/**
 * What to export and how to spell the file, checked against the current user.
 *
 * @internal
 */
final class Export_Request {

	public Selection $selection;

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
		$request            = new self();
		$request->selection = self::read_selection( $input, $targets );
		$request->format    = new Format( $input->group( 'format' ), $request->selection->fields );
		$request->stamp     = $input->flag( 'stamp' );
		$request->check_headers();

		return $request;
	}

	/** @return list<string> The file's headers: one for each field, and the stamp's. */
	public function all_headers(): array {
		return $this->stamp ? array( ...$this->selection->headers, Stamp::HEADER ) : $this->selection->headers;
	}

	private static function read_selection( Input $input, Targets $targets ): Selection {
		$type    = $input->text( 'type' );
		$target  = $targets->get( $input->text( 'target' ), $type, 'export' );
		$refusal = Plugin_Rules::export_refusal( $target->name(), $type );
		if ( null !== $refusal ) {
			throw new Refusal( Change_Check::CODE, $refusal );
		}

		$selection          = new Selection();
		$selection->target  = $target;
		$selection->type    = $type;
		$selection->filters = Filters::from( $input->map( 'filters' ), $target->reader()->filters( $type, false ) );
		$selection->fields  = $input->has( 'fields' )
			? Columns::named( $target, $type, $input->texts( 'fields' ) )
			: Columns::usual( $target, $type );
		$selection->headers = $input->has( 'headers' ) ? $input->texts( 'headers' ) : $selection->names();

		if ( $input->has( 'ids' ) ) {
			// An ID that is not a number starts with its type, as that of a custom table's row does.
			$is_id          = static fn( string $id ): bool => Text::is_id( $id ) || 0 === strpos( $id, rawurlencode( $type ) . '/' );
			$selection->ids = array_values( array_filter( $input->texts( 'ids' ), $is_id ) );
		}

		return $selection;
	}

	private function check_headers(): void {
		$fields  = $this->selection->fields;
		$headers = $this->selection->headers;
		if ( array() === $fields ) {
			throw Refusal::invalid( __( 'Choose at least one column.', 'rowferry' ) );
		}
		if ( count( $headers ) !== count( $fields ) || in_array( '', array_map( 'trim', $headers ), true ) ) {
			throw Refusal::invalid( __( 'Each column needs one header, which cannot be blank.', 'rowferry' ) );
		}

		$repeated = array_diff_key( $this->all_headers(), array_unique( $this->all_headers() ) );
		if ( array() !== $repeated ) {
			/* translators: %s: The header of a column. */
			$message = __( 'Two columns have the header “%s”. Rename one.', 'rowferry' );
			throw Refusal::invalid( sprintf( $message, Text::brief( reset( $repeated ) ) ) );
		}
	}
}
