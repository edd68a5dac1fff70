<?php

declare( strict_types = 1 );

namespace Rowferry\Personal_Data;

use Rowferry\Runtime\Input;

/**
 * Decides from its cells how closely a row of an import or export concerns a person. The constants are the levels.
 *
 * In doubt a row is erased, but not shown to the person.
 *
 * @internal
 */
final class Row_Check {

	/** The row has nothing to do with the person. */
	public const OTHER = 0;

	/** The row is someone else's, and the person's address occurs in it. */
	public const MENTION = 1;

	/** The row is about the person, and may be about someone else too. */
	public const SHARED = 2;

	/** The row is the person's alone. */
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

	/** What a number in the record column of a custom field is: `ID`, `source_id`, or anything else for either. */
	private string $number_means;

	/** @param Input $settings A job's settings, or an export's selection. */
	public function __construct( Person $person, Input $settings, bool $is_export ) {
		$kinds = array(
			'users'    => Person::USER,
			'comments' => Person::COMMENT,
			'meta'     => $settings->text( 'type', '' ),
		);

		$this->person       = $person;
		$this->target       = $settings->text( 'target', '' );
		$this->match        = $is_export ? null : $settings->text( 'match', '' );
		$this->number_means = $is_export ? 'ID' : $settings->group( 'options' )->text( 'record_number', '' );
		$kind               = $kinds[ $this->target ] ?? '';
		$this->kind         = in_array( $kind, array( Person::USER, Person::COMMENT ), true ) ? $kind : '';
	}

	/** @param array<string> $cells By field. */
	public function level( array $cells ): int {
		$level = '' === $this->kind ? $this->by_address( $cells ) : $this->by_owner( $cells );

		return self::OTHER === $level && $this->person->is_mentioned_in( implode( "\n", $cells ) ) ? self::MENTION : $level;
	}

	/**
	 * Whether an export may hold rows of the person while none of its columns says whose a row is.
	 *
	 * @param list<string> $fields The columns.
	 */
	public function cannot_identify( array $fields ): bool {
		$identifying = array(
			'users'    => array( 'ID', 'user_email', 'user_login', 'user_nicename' ),
			'comments' => array( 'ID', 'comment_author_email' ),
			'meta'     => array( "{$this->kind}_id" ),
		);

		return array() !== $this->person->all( $this->kind ) && array() === array_intersect( $identifying[ $this->target ], $fields );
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
	 * The level of a user, a comment, or a custom field of either.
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

		$id        = $cells[ 'meta' === $this->target ? "{$this->kind}_id" : 'ID' ] ?? '';
		$is_former = $this->person->has( Person::FORMER, "{$this->kind}:{$id}" );

		return null === $this->match && '' === $address && $is_former ? self::SHARED : self::OTHER;
	}

	/**
	 * Whether a row names one of the person's records. In an import only the key counts, since another site's IDs and
	 * logins mean other people. In an export the first identifying column does.
	 *
	 * @param array<string> $cells By field.
	 */
	private function names_record( array $cells ): bool {
		if ( 'meta' === $this->target ) {
			return $this->is_reference( $this->kind, trim( $cells[ "{$this->kind}_id" ] ?? '' ), $this->number_means );
		}
		if ( 'comments' === $this->target && $this->is_reference( Person::USER, trim( $cells['user_id'] ?? '' ), 'ID' ) ) {
			return true;
		}

		$key  = $this->match ?? (string) current( array_intersect( array( 'ID', 'user_login', 'user_nicename' ), array_keys( $cells ) ) );
		$cell = trim( $cells[ $key ] ?? '' );
		if ( 'ID' === $key ) {
			return $this->person->has( $this->kind, $cell );
		}
		if ( 'source_id' === $key ) {
			return $this->person->has_name( "{$this->kind}:source_id", $cell );
		}

		return $this->person->has_name( $key, strtolower( $cell ) );
	}

	/**
	 * Whether a cell that refers to a record by ID, source ID, login or address means a record of the person.
	 */
	private function is_reference( string $kind, string $cell, string $number_means ): bool {
		$is_source_id = $this->person->has_name( "{$kind}:source_id", $cell );
		if ( is_numeric( $cell ) ) {
			return ( 'source_id' !== $number_means && $this->person->has( $kind, $cell ) ) || ( 'ID' !== $number_means && $is_source_id );
		}
		$is_name = $this->person->has_address( $cell ) || $this->person->has_name( 'user_login', strtolower( $cell ) );

		return $is_source_id || ( Person::USER === $kind && $is_name );
	}

	/**
	 * The level of a post, a term or a row of a table. Such a row is about the person when a whole cell is their address.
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

		if ( in_array( $this->target, array( 'posts', 'terms', 'meta' ), true ) ) {
			return self::SHARED;
		}
		$other_address = Addresses::find( implode( "\n", $cells ), array( $this->person, 'is_someone_else' ) );

		return '' === $other_address ? self::OWN : self::SHARED;
	}
}
