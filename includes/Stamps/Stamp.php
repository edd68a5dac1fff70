<?php

declare( strict_types = 1 );

namespace Rowferry\Stamps;

use Rowferry\Api\Record;
use Rowferry\Database\Sql;
use Rowferry\Spreadsheet\Reformatting;

/**
 * What an export remembers of a row, in the column `rowferry_stamp`.
 *
 * The parts of a stamp have fixed lengths, and all but the first are digests:
 *
 *     rf1.  site  record  (field value)…  checksum
 *
 * A field has one pair for its exported value, and one more for each form that a spreadsheet may give that value.
 * Nothing in a stamp is secret or trusted: a forged stamp can do no more than its row could do without one.
 *
 * @internal
 */
final class Stamp {

	public const HEADER = 'rowferry_stamp';

	/** The letters keep a spreadsheet from taking the cell for a number or a formula. */
	private const START = 'rf1.';

	/** Six characters are 36 bits, so one edit in 69 billion goes unnoticed. */
	private const DIGEST_LENGTH = 6;

	private const FIELD_LENGTH = 3;

	private const PAIR_LENGTH = self::FIELD_LENGTH + self::DIGEST_LENGTH;

	/** More would not fit into a cell of Excel. */
	private const MAX_PAIRS = 3600;

	/** @var array<string> The digest of each field's name, which every row needs again. */
	private static array $field_digests = array();

	private string $site;

	private string $record;

	/** @var array<array<true>> By the digest of a field, then by the digests of its value and of that value's forms. */
	private array $values = array();

	private function __construct() {}

	/**
	 * A digest of the site's address, and of when its first user was registered, which tells two installs at one address
	 * apart. The address is the stored one, since filters may make it depend on the request's host or language.
	 */
	public static function this_site(): string {
		$address    = wp_load_alloptions()['siteurl'] ?? get_option( 'siteurl' );
		$address    = preg_replace( '#^https?://(?:www\.)?|/$#', '', is_string( $address ) ? $address : '' );
		$registered = Sql::column( 'SELECT user_registered FROM ' . Sql::db()->users . ' ORDER BY ID LIMIT 1' );

		return self::digest( $address . ' ' . implode( '', $registered ) );
	}

	/**
	 * @param string                $site  From `this_site()`.
	 * @param array<string, string> $cells In Rowferry's own format, by field.
	 */
	public static function write( string $site, Record $record, array $cells ): string {
		$values = '';
		$forms  = '';
		foreach ( $cells as $field => $cell ) {
			$key     = self::field_digest( (string) $field );
			$values .= $key . self::digest( "{$field}\0{$cell}" );
			foreach ( Reformatting::forms_of_value( $cell ) as $form ) {
				$forms .= $key . self::digest( "{$field}\1{$form}" );
			}
		}

		// With thousands of columns, the last forms are cut off. At worst a reformatted cell is then reported as a conflict.
		$pairs = substr( $values . $forms, 0, self::MAX_PAIRS * self::PAIR_LENGTH );
		$text  = self::START . $site . self::record_digest( $record ) . $pairs;

		return $text . self::digest( $text );
	}

	/**
	 * Reads a stamp, or gives null if it is damaged.
	 */
	public static function read( string $text ): ?self {
		$body = (string) substr( $text, 0, -self::DIGEST_LENGTH );
		if ( 0 !== strpos( $body, self::START ) || $body . self::digest( $body ) !== $text ) {
			return null;
		}

		$start         = strlen( self::START );
		$stamp         = new self();
		$stamp->site   = (string) substr( $body, $start, self::DIGEST_LENGTH );
		$stamp->record = (string) substr( $body, $start + self::DIGEST_LENGTH, self::DIGEST_LENGTH );
		$pairs         = (string) substr( $body, $start + 2 * self::DIGEST_LENGTH );
		foreach ( str_split( $pairs, self::PAIR_LENGTH ) as $pair ) {
			$stamp->values[ substr( $pair, 0, self::FIELD_LENGTH ) ][ (string) substr( $pair, self::FIELD_LENGTH ) ] = true;
		}

		return $stamp;
	}

	/** @param string $site From `this_site()`. */
	public function is_from( string $site ): bool {
		return $this->site === $site;
	}

	public function is_of( Record $record ): bool {
		return self::record_digest( $record ) === $this->record;
	}

	/**
	 * Whether the export had a field.
	 */
	public function covers( string $field ): bool {
		return isset( $this->values[ self::field_digest( $field ) ] );
	}

	/**
	 * Whether a field was exported with this value.
	 */
	public function has( string $field, string $value ): bool {
		return isset( $this->values[ self::field_digest( $field ) ][ self::digest( "{$field}\0{$value}" ) ] );
	}

	/**
	 * Whether a cell is what a spreadsheet makes of the value that a field was exported with.
	 *
	 * @param string $order Of the dates in the cell's column.
	 */
	public function has_reformatted( string $field, string $cell, string $order ): bool {
		$digests = $this->values[ self::field_digest( $field ) ] ?? array();
		foreach ( Reformatting::forms_of_cell( $cell, $order ) as $form ) {
			if ( isset( $digests[ self::digest( "{$field}\1{$form}" ) ] ) ) {
				return true;
			}
		}

		return false;
	}

	private static function field_digest( string $field ): string {
		self::$field_digests[ $field ] ??= self::digest( $field, self::FIELD_LENGTH );

		return self::$field_digests[ $field ];
	}

	private static function record_digest( Record $record ): string {
		return self::digest( $record->type() . ' ' . $record->id() );
	}

	private static function digest( string $text, int $length = self::DIGEST_LENGTH ): string {
		// phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions.obfuscation_base64_encode -- The shortest spelling of a digest.
		return strtr( substr( base64_encode( md5( $text, true ) ), 0, $length ), '+/', '-_' );
	}
}
