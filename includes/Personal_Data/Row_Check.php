<?php

declare( strict_types = 1 );

namespace Rowferry\Personal_Data;

use Rowferry\Runtime\Input;

/**
 * Tells whose a row is.
 *
 * Judges the rows of one import or export by their cells. In doubt a row is erased, and not shown.
 *
 * @internal
 */
final class Row_Check {

	/** The row has nothing to do with the person. */
	public const OTHER = 0;

	/** It is someone else's, and the person's address occurs in it. */
	public const MENTION = 1;

	/** It is about the person, and may be about someone else too. */
	public const SHARED = 2;

	/** It is the person's alone. */
	public const OWN = 3;

	/** The field with the address of a record's owner, by target. */
	private const EMAIL = array(
		'users'    => 'user_email',
		'comments' => 'comment_author_email',
	);

	public string $target;

	/** Person::USER or Person::COMMENT where each row belongs to such a record; otherwise empty. */
	public string $kind;

	private Person $person;

	/** The field that an import matches on. Null for an export, in which every ID and login is this site's. */
	private ?string $match;

	/** What a number in the record column of a custom field means. */
	private string $number;

	/**
	 * Sets the check up.
	 *
	 * @param Input $settings A job's settings, or an export's selection.
	 */
	public function __construct( Person $person, Input $settings, bool $is_export ) {
		$kinds = array(
			'users'    => Person::USER,
			'comments' => Person::COMMENT,
			'meta'     => $settings->text( 'type', '' ),
		);

		$this->person = $person;
		$this->target = $settings->text( 'target', '' );
		$this->match  = $is_export ? null : $settings->text( 'match', '' );
		$this->number = $is_export ? 'ID' : $settings->group( 'options' )->text( 'record_number', '' );
		$kind         = $kinds[ $this->target ] ?? '';
		$this->kind   = in_array( $kind, array( Person::USER, Person::COMMENT ), true ) ? $kind : '';
	}

	/**
	 * Judges a row.
	 *
	 * @param array<string> $cells By field.
	 * @return int One of the constants.
	 */
	public function of( array $cells ): int {
		$level = '' === $this->kind ? $this->by_address( $cells ) : $this->by_owner( $cells );

		return self::OTHER === $level && '' !== $this->person->address_in( implode( "\n", $cells ) ) ? self::MENTION : $level;
	}

	/**
	 * Whether the person may have rows in an export that none of its columns gives away.
	 *
	 * @param list<string> $fields The columns.
	 */
	public function is_blind( array $fields ): bool {
		$telling = array(
			'users'    => array( 'ID', 'user_email', 'user_login', 'user_nicename' ),
			'comments' => array( 'ID', 'comment_author_email' ),
			'meta'     => array( "{$this->kind}_id" ),
		);

		return array() !== $this->person->all( $this->kind ) && array() === array_intersect( $telling[ $this->target ], $fields );
	}

	/**
	 * The address that a row gives for its owner, or an empty string.
	 *
	 * @param array<string> $cells By field.
	 */
	public function address( array $cells ): string {
		return trim( $cells[ self::EMAIL[ $this->target ] ?? '' ] ?? '' );
	}

	/**
	 * Judges a user, a comment, or a custom field of either.
	 *
	 * @param array<string> $cells By field.
	 */
	private function by_owner( array $cells ): int {
		$address = $this->address( $cells );
		if ( $this->person->has_address( $address ) ) {
			return self::OWN;
		}
		if ( $this->names_record( $cells ) ) {
			return '' === $address || 'users' === $this->target ? self::OWN : self::SHARED;
		}

		$id = $cells[ 'meta' === $this->target ? "{$this->kind}_id" : 'ID' ] ?? '';

		return null === $this->match && '' === $address && $this->person->has( Person::FORMER, "{$this->kind}:{$id}" ) ? self::SHARED : self::OTHER;
	}

	/**
	 * Whether a row names one of the person's records. In an import only the key does, since another site's IDs and
	 * logins mean other people.
	 *
	 * @param array<string> $cells By field.
	 */
	private function names_record( array $cells ): bool {
		if ( 'meta' === $this->target ) {
			return $this->is_reference( $this->kind, trim( $cells[ "{$this->kind}_id" ] ?? '' ), $this->number );
		}
		if ( 'comments' === $this->target && $this->is_reference( Person::USER, trim( $cells['user_id'] ?? '' ), 'ID' ) ) {
			return true;
		}

		$key  = $this->match ?? (string) current( array_intersect( array( 'ID', 'user_login', 'user_nicename' ), array_keys( $cells ) ) );
		$cell = trim( $cells[ $key ] ?? '' );
		if ( 'ID' === $key ) {
			return $this->person->has( $this->kind, $cell );
		}

		return 'source_id' === $key ? $this->person->has_name( "{$this->kind}:source_id", $cell ) : $this->person->has_name( $key, strtolower( $cell ) );
	}

	/**
	 * Whether a cell that refers to a record by ID, source ID, login or address means the person's.
	 *
	 * @param string $number What a number is: `ID`, `source_id`, or anything else for either.
	 */
	private function is_reference( string $kind, string $cell, string $number ): bool {
		$is_source_id = $this->person->has_name( "{$kind}:source_id", $cell );
		if ( is_numeric( $cell ) ) {
			return ( 'source_id' !== $number && $this->person->has( $kind, $cell ) ) || ( 'ID' !== $number && $is_source_id );
		}
		$is_name = $this->person->has_address( $cell ) || $this->person->has_name( 'user_login', strtolower( $cell ) );

		return $is_source_id || ( Person::USER === $kind && $is_name );
	}

	/**
	 * Judges a post, a term or a row of a table, which is about the person when a cell is their address and nothing more.
	 *
	 * @param array<string> $cells By field.
	 */
	private function by_address( array $cells ): int {
		// A post is not about its author.
		unset( $cells['post_author'] );
		$is_address = fn( string $cell ): bool => strlen( $cell ) < 300 && $this->person->has_address( $cell );
		if ( array() === array_filter( $cells, $is_address ) ) {
			return self::OTHER;
		}

		$is_content = in_array( $this->target, array( 'posts', 'terms', 'meta' ), true );

		return $is_content || '' !== Addresses::find( implode( "\n", $cells ), array( $this->person, 'is_stranger' ) ) ? self::SHARED : self::OWN;
	}
}
