<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Rowferry\Personal_Data\Addresses;
use Rowferry\Personal_Data\Person;
use Rowferry\Personal_Data\Row_Check;
use Rowferry\Runtime\Text;

/**
 * Collects what the person is shown, in the form that core's exporter takes, without secrets or other people's addresses.
 *
 * @internal
 *
 * @phpstan-type Item array{group_id: string, group_label: string, item_id: string, data: list<array{name: string, value: string}>}
 */
final class Found_Data {

	private const SECRET_WORDS = 'pass(?:w|phrase|code|(?![a-z]))|pwd|secret|token|hash|salt|2fa|two[_-]?factor|totp'
		. '|(?:api|private|auth|access|activation|reset)[_-]?key|(?:backup|recovery)[_-]?code';

	/** A password's hash, or a JSON or serialised array with a secret under one of its keys. */
	private const SECRET_VALUE = '/\$(?:[PH]|2[abxy]|argon2id?)\$|"[\w-]{0,40}(?:' . self::SECRET_WORDS . ')[\w-]{0,40}"[:;]/i';

	/** @var list<Item> */
	public array $items = array();

	/** How much text the items hold. */
	public int $bytes = 0;

	private Person $person;

	public function __construct( Person $person ) {
		$this->person = $person;
	}

	/** @param string $message With `%s` for the date. */
	public static function dated( string $message, int $time ): string {
		return sprintf( $message, wp_date( 'Y-m-d', $time ) );
	}

	/**
	 * Adds a row: its cells if it is the person's own, and otherwise only that their address is in it.
	 *
	 * @param string        $id    Unique to the row.
	 * @param string        $where Says where Rowferry keeps the row.
	 * @param array<string> $cells By field.
	 * @param int           $level A constant of Row_Check.
	 */
	public function add( string $id, string $where, array $cells, int $level ): void {
		$shown = Row_Check::OWN === $level ? $this->own( $cells ) : $this->mention( $cells );
		if ( array() === $shown ) {
			return;
		}

		$label = __( 'Kept as', 'rowferry' );
		$data  = array();
		foreach ( array( $label => $where ) + $shown as $name => $value ) {
			$this->bytes += strlen( $value );
			$data[]       = array(
				'name'  => (string) $name,
				'value' => Text::brief( $value, PHP_INT_MAX ),
			);
		}
		$this->items[] = array(
			'group_id'    => 'rowferry',
			'group_label' => __( 'CSV imports and exports', 'rowferry' ),
			'item_id'     => "rowferry-{$id}",
			'data'        => $data,
		);
	}

	/**
	 * The cells of the person's own row that may be shown.
	 *
	 * @param array<string> $cells By field.
	 * @return array<string>
	 */
	private function own( array $cells ): array {
		$shown = array();
		foreach ( $cells as $field => $cell ) {
			$name      = 'meta_value' === $field ? $cells['meta_key'] ?? 'secret' : (string) $field;
			$is_secret = 0 !== preg_match( '/' . self::SECRET_WORDS . '/i', $name ) || 0 !== preg_match( self::SECRET_VALUE, $cell );
			if ( '' !== $cell && ! $is_secret ) {
				$placeholder     = __( '[another address]', 'rowferry' );
				$shown[ $field ] = Addresses::replace( $cell, array( $this->person, 'is_someone_else' ), $placeholder );
			}
		}

		return $shown;
	}

	/**
	 * What is said of a row that is not the person's alone.
	 *
	 * @param array<string> $cells By field.
	 * @return array<string>
	 */
	private function mention( array $cells ): array {
		$address = $this->person->address_in( implode( "\n", $cells ) );

		return '' === $address ? array() : array( __( 'Mentions', 'rowferry' ) => $address );
	}
}
