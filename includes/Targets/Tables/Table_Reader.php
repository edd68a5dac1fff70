<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Condition;
use Rowferry\Api\Field;
use Rowferry\Api\Filters;
use Rowferry\Api\Reader;
use Rowferry\Api\Refusal;
use Rowferry\Api\Selection;
use Rowferry\Database\Sql;

/**
 * Reads the rows of custom tables. A row's ID says which table it is in.
 *
 * @internal
 */
final class Table_Reader implements Reader {

	private Catalog $catalog;

	public function __construct( Catalog $catalog ) {
		$this->catalog = $catalog;
	}

	public function read( array $ids, ?array $fields ): array {
		$by_table = array();
		foreach ( array_filter( $ids ) as $id ) {
			$by_table[ rawurldecode( explode( '/', $id )[0] ) ][] = $id;
		}

		$records = array();
		foreach ( $by_table as $name => $its_ids ) {
			$table = $this->catalog->get( (string) $name );
			$rows  = $table->rows( $its_ids, null === $fields ? null : self::columns( $table, $fields ) );
			foreach ( array_intersect( $its_ids, array_keys( $rows ) ) as $id ) {
				$records[ $id ] = new Table_Record( $table, $rows[ $id ] );
			}
		}

		return $records;
	}

	public function filters( string $type, bool $suggest ): array {
		$table   = $this->catalog->get( $type );
		$columns = array( 'choices' => array_column( self::comparable( $table ), 'name', 'field' ) );
		$search  = array() === self::texts( $table ) ? array() : array( Filters::search_field() );

		return array( ...$search, ...Condition::fields( new Field( 'key', __( 'Column', 'rowferry' ), Field::CHOICE, $columns ) ) );
	}

	public function count( Selection $selection ): int {
		$table = $this->catalog->get( $selection->type );

		$where = self::where( $selection, $table );

		return (int) Sql::verbatim_rows( "SELECT COUNT(*) AS total FROM {$table->sql()} WHERE {$where}" )[0]['total'];
	}

	public function page( Selection $selection, ?string $after, int $limit ): array {
		$table = $this->catalog->get( $selection->type );
		$last  = null === $after ? null : $table->parse( $after );

		$order = array();
		$same  = '';
		$later = array();
		foreach ( $table->identity()->columns as $field => $column ) {
			// An enum sorts by position, and compares as text.
			$name    = sprintf( 'members' === $column->kind ? 'CONCAT(%s)' : '%s', Sql::name( $column->name ) );
			$order[] = $name;
			if ( null !== $last ) {
				$later[] = "({$same}{$name} > {$column->literal( $last[ $field ] )})";
				$same   .= "{$name} = {$column->literal( $last[ $field ] )} AND ";
			}
		}

		$where = Filters::all_of( self::where( $selection, $table ), array() === $later ? '' : '(' . implode( ' OR ', $later ) . ')' );

		return array_keys( $table->select( "WHERE {$where} ORDER BY " . implode( ', ', $order ) . " LIMIT {$limit}", array() ) );
	}

	public function meta_keys( string $type ): array {
		return array();
	}

	/**
	 * The columns of some fields, and those that an update of them depends on or changes too.
	 *
	 * @param list<string> $fields Their names.
	 * @return array<string, Column>
	 */
	private static function columns( Table $table, array $fields ): array {
		$is_needed = static fn( Column $column ): bool => $column->auto_updates || in_array( $column->field, $fields, true );
		$columns   = array_filter( $table->columns, $is_needed );
		foreach ( $table->keys as $key ) {
			$columns += $key->columns;
		}

		return $columns;
	}

	private static function where( Selection $selection, Table $table ): string {
		$condition = new Condition( $selection->filters );
		$column    = self::comparable( $table )[ $condition->key ] ?? null;
		if ( null === $column && '' !== $condition->key ) {
			throw Refusal::invalid( __( 'A condition is on one column.', 'rowferry' ) );
		}

		// A bare number is short for the ID of a row whose key is that number.
		$ids = null === $selection->ids ? null : preg_replace( '/^\d+$/D', rawurlencode( $table->name ) . '/$0', $selection->ids );

		return Filters::all_of(
			null === $ids ? '1 = 1' : $table->where( $ids ),
			$selection->filters->search_in( self::texts( $table ) ),
			null === $column ? '' : self::meets( $condition, $column )
		);
	}

	private static function meets( Condition $condition, Column $column ): string {
		$name = Sql::name( $column->name );
		if ( 'date' === $column->kind ) {
			return $condition->on_date_column( $name );
		}

		if ( 'time' === $column->kind ) {
			$condition = $condition->respelled( static fn( string $value ): string => Column_Check::value( $column, $value ) );
		} elseif ( $column->is_single() ) {
			$condition = $condition->respelled( array( Digits::class, 'as_single' ) );
		}

		// MySQL would compare JSON with a text as with a JSON string, which no object equals.
		$compared = $column->is_parsed_json() ? "CAST({$name} AS CHAR)" : $name;

		$is_numeric = in_array( $column->kind, array( 'integer', 'decimal', 'float' ), true );

		return $condition->on_column( $compared, $is_numeric, $column->charset() );
	}

	/**
	 * The columns that a condition can be on. Binary ones are left out, because their cells are in hex.
	 *
	 * @return array<string, Column>
	 */
	private static function comparable( Table $table ): array {
		$is_comparable = static fn( Column $column ): bool => ! in_array( $column->kind, array( 'bytes', 'opaque' ), true );

		return array_filter( $table->columns, $is_comparable );
	}

	/**
	 * The columns that a search looks in.
	 *
	 * @return array<string, string> Their character sets, by their SQL names.
	 */
	private static function texts( Table $table ): array {
		$texts = array();
		foreach ( $table->columns as $column ) {
			if ( in_array( $column->kind, array( 'text', 'members' ), true ) ) {
				$texts[ Sql::name( $column->name ) ] = $column->charset();
			}
		}

		return $texts;
	}
}
