<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Database\Sql;

/**
 * A column of a custom table.
 *
 * Its values are held as null or as text, in one spelling that loses nothing and is the same on every database.
 *
 * @internal
 */
final class Column {

	private const KINDS = array(
		'integer' => '/^(?:(?:tiny|small|medium|big)?int|integer|bit|year)$/',
		'decimal' => '/^(?:decimal|numeric)$/',
		'float'   => '/^(?:float|double|real)$/',
		'date'    => '/^(?:date|datetime|timestamp)$/',
		'time'    => '/^time$/',
		'members' => '/^(?:enum|set)$/',
		'bytes'   => '/blob$|binary$/',
		'opaque'  => '/^geom|point$|linestring$|polygon$|^vector$/',
	);

	public string $name;

	/**
\t * The name of the column's field. That is the column's own, with `column:` before it in two cases: a name that is a
\t * number, which would not stay a string as an array's key, and `source_id`, which means something else to the client.
\t */
	public string $field;

	/** As in `varchar(20)`. */
	public string $definition;

	/** As in `varchar`. */
	public string $type;

	/** `text`, or a key of KINDS. */
	public string $kind = 'text';

	/** The first number in the type's brackets. */
	public int $size;

	/** The second number, if there is one: the 2 in `decimal(10,2)`. */
	public ?int $scale;

	/** @var list<string> The values that an enum or a set allows. */
	public array $members = array();

	public string $collation;

	public string $comment;

	public bool $nullable;

	public bool $auto_increments;

	public bool $read_only;

	/** Whether the database sets the column on every update, as with `ON UPDATE CURRENT_TIMESTAMP`. */
	public bool $auto_updates;

	public bool $has_default;

	/** Null without a default, and also for a default that is an expression. */
	public ?string $default;

	/**
	 * Reads a row of SHOW FULL COLUMNS.
	 *
	 * @param array<string, string|null> $row By heading.
	 */
	public static function from( array $row ): self {
		$column             = new self();
		$column->name       = (string) $row['Field'];
		$column->field      = is_numeric( $column->name ) || 'source_id' === $column->name ? "column:{$column->name}" : $column->name;
		$column->definition = (string) $row['Type'];
		$column->collation  = (string) $row['Collation'];
		$column->comment    = (string) $row['Comment'];
		$column->nullable   = 'YES' === $row['Null'];

		preg_match( '/^(\w+)(?:\((\d+)(?:,\s*(\d+))?\))?/', strtolower( $column->definition ), $part );
		$column->type  = $part[1] ?? '';
		$column->size  = (int) ( $part[2] ?? 0 );
		$column->scale = isset( $part[3] ) ? (int) $part[3] : null;
		foreach ( self::KINDS as $kind => $pattern ) {
			$column->kind = 1 === preg_match( $pattern, $column->type ) ? $kind : $column->kind;
		}
		if ( 'members' === $column->kind ) {
			preg_match_all( "/'((?:[^']|'')*+)'/", $column->definition, $quoted );
			$column->members = array_map( array( self::class, 'unescaped' ), $quoted[1] );
		}

		$extra                   = strtolower( (string) $row['Extra'] );
		$column->auto_increments = false !== strpos( $extra, 'auto_increment' );
		$column->auto_updates    = false !== strpos( $extra, 'on update' );
		$column->read_only       = 'opaque' === $column->kind || 1 === preg_match( '/virtual|stored|persistent/', $extra );
		$column->has_default     = null !== $row['Default'];
		$column->default         = false === strpos( $extra, 'default_generated' ) ? $column->constant( $row['Default'] ) : null;

		return $column;
	}

	/**
	 * The SQL that reads the column's exact value. A float that is selected by its name alone comes back with fewer digits.
	 */
	public function select( string $alias = '' ): string {
		$name = $alias . Sql::name( $this->name );
		if ( Sql::is_sqlite() && in_array( $this->kind, array( 'float', 'decimal' ), true ) ) {
			return "NULLIF(QUOTE({$name}), 'NULL')";
		}
		if ( 'float' === $this->kind ) {
			return "{$name} + 0e0";
		}

		return 'bit' === $this->type ? "{$name} + 0" : $name;
	}

	/**
	 * The value for what `select()` gave.
	 */
	public function value( ?string $raw ): ?string {
		if ( null === $raw || '' === $raw ) {
			return $raw;
		}
		switch ( $this->kind ) {
			case 'integer':
				return Digits::trimmed( $raw );
			case 'decimal':
				$number = Sql::is_sqlite() ? Digits::of_float( (float) $raw, false ) : Digits::trimmed( $raw );

				return Digits::padded( $number, $this->scale ?? 0 );
			case 'float':
				return Digits::of_float( (float) $raw, $this->is_single() );
			case 'date':
			case 'time':
				return 'date' === $this->type ? "{$raw} 00:00:00" : Digits::padded( $raw, $this->size );
			case 'bytes':
			case 'opaque':
				return '0x' . bin2hex( $raw );
			default:
				return $raw;
		}
	}

	/**
	 * The cell for a value. NULL, empty text and the zero date are all blank.
	 */
	public function cell( ?string $value ): string {
		return null === $value || ( 'date' === $this->kind && 0 === strpos( $value, '0000-00-00' ) ) ? '' : $value;
	}

	public function literal( ?string $value ): string {
		if ( null === $value ) {
			return 'NULL';
		}
		// MySQL would compare a quoted number as a float, and store its characters in a bit column.
		if ( in_array( $this->kind, array( 'integer', 'decimal' ), true ) && Digits::is_number( $value ) ) {
			return $value;
		}
		if ( 'bytes' === $this->kind && 1 === preg_match( '/^(?:0x([\da-f]*+))?$/D', $value, $hex ) ) {
			return "X'" . ( $hex[1] ?? '' ) . "'";
		}

		if ( $this->is_parsed_json() && '' !== $value ) {
			return Json_Value::literal( $value );
		}

		return Sql::literal( 'date' === $this->type ? (string) substr( $value, 0, 10 ) : $value );
	}

	/**
	 * The value that a blank cell stores in a NOT NULL column, such as empty text; null if the column has no such value.
	 */
	public function blank_value(): ?string {
		if ( 'date' === $this->kind ) {
			return '' === $this->cell( $this->default ) ? $this->default : null;
		}
		$can_be_empty = 1 === preg_match( '/(?:char|text|blob|varbinary|^set)$/', $this->type ) || in_array( '', $this->members, true );

		return $can_be_empty ? '' : null;
	}

	/**
	 * Whether the column is a float of 32 bits. SQLite has none.
	 */
	public function is_single(): bool {
		return 'float' === $this->type && ! Sql::is_sqlite();
	}

	/**
	 * Whether the column has MySQL's JSON type. MariaDB's is a text column, and SQLite's driver only shows the name.
	 */
	public function is_parsed_json(): bool {
		return 'json' === $this->type && ! Sql::is_sqlite();
	}

	/**
	 * The column's character set, which is ASCII for numbers, dates and times.
	 */
	public function charset(): string {
		if ( Sql::is_sqlite() || ( '' === $this->collation && 'text' === $this->kind ) ) {
			return 'utf8mb4';
		}

		return '' === $this->collation ? 'ascii' : explode( '_', $this->collation )[0];
	}

	/**
	 * The value of a default as the server shows it; null for an expression, which MariaDB does not mark as one.
\t * MariaDB also puts quotes around the default of a text column.
	 */
	private function constant( ?string $shown ): ?string {
		if ( null === $shown || 1 === preg_match( '/^current_timestamp|^\w*\(.*\)$/is', $shown ) ) {
			return null;
		}
		if ( 1 === preg_match( "/^b'([01]+)'$/", $shown, $bits ) && 'bit' === $this->type ) {
			return (string) bindec( $bits[1] );
		}
		if ( 'bytes' === $this->kind && 'blob' !== substr( $this->type, -4 ) ) {
			return $this->value( str_pad( self::shown_bytes( $shown ), 'binary' === $this->type ? $this->size : 0, "\0" ) );
		}
		if ( 1 === preg_match( "/^'(.*)'$/s", $shown, $text ) && 1 === preg_match( '/text|blob/', $this->type ) ) {
			return $this->value( self::unescaped( $text[1] ) );
		}

		return $this->value( $shown );
	}

	/**
	 * MySQL from 8.0 on shows the default of a binary column as `0x6162`, and newer MariaDB as `x'6162'`. The others show the
	 * bytes themselves.
	 */
	private static function shown_bytes( string $shown ): string {
		$server  = Sql::is_sqlite() ? '' : (string) Sql::db()->db_server_info();
		$is_hex  = false === stripos( $server, 'MariaDB' ) && (int) $server >= 8;
		$pattern = $is_hex ? '/^0x((?:[\dA-F]{2})*)$/D' : "/^x'((?:[\da-fA-F]{2})*)'$/D";

		return 1 === preg_match( $pattern, $shown, $hex ) ? (string) hex2bin( $hex[1] ) : $shown;
	}

	private static function unescaped( string $quoted ): string {
		return stripcslashes( str_replace( "''", "'", $quoted ) );
	}
}
