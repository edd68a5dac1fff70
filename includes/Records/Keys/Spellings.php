<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Keys;

use Rowferry\Database\Sql;
use Rowferry\Runtime\Text;

/**
 * Lists the spellings in which a site may have stored a key. A query has to ask for each of them, since the database does
 * not normalise: to it, `Ann&#8217;s` is not `Ann’s`.
 *
 * @internal
 */
final class Spellings {

	/** How many stored values are in memory at once. */
	private const PAGE = 5000;

	/** How many times longer than its character an entity usually is, at most. */
	private const ENTITY_GROWTH = 10;

	private string $source;

	private string $id;

	private string $value;

	/**
	 * @param string $source What follows FROM, prepared. It ends in `WHERE` or `AND`.
	 * @param string $id     The primary key of the table that is searched.
	 * @param string $value  The column that is searched.
	 */
	public function __construct( string $source, string $id, string $value ) {
		$this->source = $source;
		$this->id     = $id;
		$this->value  = $value;
	}

	/**
	 * The spellings that follow from the cells alone.
	 *
	 * @param array<string> $cells Not blank.
	 * @return list<string>
	 */
	public static function usual( array $cells ): array {
		$spellings = array();
		foreach ( $cells as $cell ) {
			array_push( $spellings, trim( $cell ), Key_Form::trim( $cell ), Key_Form::exact( $cell ) );
		}

		return array_values( array_unique( $spellings ) );
	}

	/**
	 * Source IDs are stored normalised, but release 0.1.0 kept entities and no-break spaces as the file had them.
	 *
	 * @param array<string> $cells Not blank.
	 * @return list<string>
	 */
	public static function of_source_ids( array $cells ): array {
		$spellings = self::usual( $cells );
		foreach ( array_map( array( Key_Form::class, 'exact' ), $cells ) as $id ) {
			array_push( $spellings, htmlspecialchars( $id, ENT_QUOTES ), htmlentities( $id, ENT_QUOTES ) );
			array_push( $spellings, "\u{A0}{$id}", "{$id}\u{A0}", "\u{A0}{$id}\u{A0}" );
		}

		return array_values( array_unique( $spellings ) );
	}

	/**
	 * The spellings of some values, in which letter case counts.
	 *
	 * @param array<string> $cells Not blank.
	 * @return list<string>
	 */
	public function of_values( array $cells ): array {
		return array_merge( self::usual( $cells ), $this->stored( $cells, array( Key_Form::class, 'exact' ), array() ) );
	}

	/**
	 * @param array<string> $cells Not blank.
	 * @return list<string>
	 */
	public function of_names( array $cells ): array {
		// Some collations tell a no-break space from a space, and SQLite knows the case of ASCII letters alone.
		$unusual = Sql::is_sqlite() ? "{$this->value} REGEXP '[^ -~]'" : "HEX({$this->value}) LIKE '%C2A0%'";
		$stored  = $this->stored( $cells, array( Key_Form::class, 'name' ), array( $unusual ) );

		return array_merge( Text::spellings( self::usual( $cells ) ), $stored );
	}

	/**
	 * Reads the stored values that are padded or have an entity, and keeps those that equal a cell once normalised.
	 *
	 * @param array<string>            $cells Not blank.
	 * @param callable(string): string $form  From Key_Form.
	 * @param list<string>             $more  Conditions for other values to read.
	 * @return list<string>
	 */
	private function stored( array $cells, callable $form, array $more ): array {
		if ( array() === $cells ) {
			return array();
		}

		$wanted  = array_flip( array_map( $form, $cells ) );
		$longest = self::ENTITY_GROWTH * ( 10 + max( array_map( 'strlen', $cells ) ) );
		$unusual = implode( ' OR ', array_merge( $this->padded(), array( "{$this->value} LIKE '%&%;%'" ), $more ) );
		$query   = "SELECT {$this->id} AS id, {$this->value} AS found
			FROM {$this->source} LENGTH({$this->value}) <= {$longest} AND ({$unusual})";
		$found   = array();
		$after   = '0';
		do {
			// The `+ 0` keeps MySQL from reading the whole table in the order of its primary key.
			$rows = Sql::rows( "{$query} AND {$this->id} + 0 > {$after} ORDER BY {$this->id} + 0 LIMIT " . self::PAGE );
			foreach ( $rows as $row ) {
				$after = $row['id'];
				if ( isset( $wanted[ $form( $row['found'] ) ] ) ) {
					$found[] = $row['found'];
				}
			}
			$has_more = count( $rows ) === self::PAGE;
		} while ( $has_more );

		return $found;
	}

	/**
	 * The conditions for a value that starts or ends with padding. They compare bytes, since collations differ on spaces.
	 *
	 * @return list<string>
	 */
	private function padded(): array {
		$characters = (array) preg_split( '//u', Key_Form::PADDING, -1, PREG_SPLIT_NO_EMPTY );
		$bytes      = array_map( static fn( $character ): string => strtoupper( bin2hex( (string) $character ) ), $characters );
		// A0 is the no-break space of a latin1 table.
		$list = Sql::prepare( '(%s)', array_merge( $bytes, array( 'A0' ) ) );

		return array( "HEX(SUBSTR({$this->value}, 1, 1)) IN {$list}", "HEX(SUBSTR({$this->value}, -1, 1)) IN {$list}" );
	}
}
