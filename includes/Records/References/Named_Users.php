<?php

declare( strict_types = 1 );

namespace Rowferry\Records\References;

use Rowferry\Api\Plan;
use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Keys\Spellings;
use Rowferry\Records\Source_Ids;
use Rowferry\Runtime\Text;

/**
 * Finds the user that a cell names. A number is read as an author's is. Any other cell is tried as an email, a login, a
 * source ID and a display name.
 *
 * @internal
 */
final class Named_Users implements Named_Records {

	private const KEYS = array( 'user_email', 'user_login', Source_Ids::FIELD, 'display_name' );

	private User_Lookup $lookup;

	private bool $rows_are_users;

	/** @param bool $rows_are_users Then a number is read as a parent's is, since a later row may have it as its source ID. */
	public function __construct( bool $rows_are_users ) {
		$this->lookup         = new User_Lookup();
		$this->rows_are_users = $rows_are_users;
	}

	public function find( array $plans, string $field ): array {
		$cells   = array_map( static fn( Plan $plan ): string => Reference::cell( $plan, $field ), $plans );
		$numbers = array_filter( $cells, array( Text::class, 'is_id' ) );
		$found   = array();

		cache_users( wp_parse_id_list( array_merge( $numbers, $this->lookup->load_numbers( $numbers ) ) ) );
		foreach ( $numbers as $row => $number ) {
			$is_foreign    = $this->rows_are_users && Reference::is_foreign( $plans[ $row ] );
			$user          = $is_foreign ? $this->lookup->by_source_id( $number ) : $this->lookup->of_row( $plans[ $row ], $field );
			$found[ $row ] = null === $user ? array() : array( (string) $user->ID );
		}

		foreach ( self::KEYS as $key ) {
			$open  = array_diff_key( $cells, $found );
			$users = array() === $open ? array() : $this->users( $key, array_unique( $open ) );
			foreach ( $open as $row => $cell ) {
				$ids = $users[ self::form( $key, $cell ) ] ?? array();
				if ( array() !== $ids ) {
					// Of several users with one source ID the newest wins, as it does among parents.
					$found[ $row ] = Source_Ids::FIELD === $key ? array_slice( $ids, -1 ) : $ids;
				}
			}
		}

		return $found;
	}

	public function needs( Plan $plan, string $field ): array {
		$cell = Reference::cell( $plan, $field );
		$keys = Text::is_id( $cell ) ? array( Source_Ids::FIELD ) : self::KEYS;

		return array_map( static fn( string $key ): string => self::name( $key, $cell ), $keys );
	}

	public function provides( Plan $plan ): array {
		$keys = array_filter( self::KEYS, static fn( string $key ): bool => '' !== $plan->after( $key ) );

		return array_values( array_map( static fn( string $key ): string => self::name( $key, $plan->after( $key ) ), $keys ) );
	}

	public function messages(): array {
		return array(
			/* translators: %s: The text of a cell. */
			'unknown'   => __( 'This site has no user with the ID, login, email or display name “%s”. Correct it, or import that user first.', 'rowferry' ),
			/* translators: %s: The text of a cell. */
			'ambiguous' => __( '“%s” could be any of several users. Give the login or the email of one.', 'rowferry' ),
		);
	}

	/**
	 * @param string        $key   One of `KEYS`.
	 * @param array<string> $cells Not blank.
	 * @return array<list<string>> The IDs of this site's users, oldest first, by the form of their value of the key.
	 */
	public function users( string $key, array $cells ): array {
		$values = Source_Ids::FIELD === $key
			? ( new Source_Ids( 'user' ) )->find( Spellings::of_source_ids( $cells ) )
			: self::by_column( $key, $cells );
		ksort( $values );
		cache_users( wp_parse_id_list( array_keys( $values ) ) );

		// Whoever may not list users knows only the names of those who write, as in the editor's list of authors.
		$only_authors = 'display_name' === $key && ! current_user_can( 'list_users' );
		$users        = array();
		foreach ( $values as $id => $value ) {
			$user = $this->lookup->find( (string) $id );
			if ( null !== $user && $user->ID === $id && ( ! $only_authors || $user->has_cap( 'edit_posts' ) ) ) {
				$users[ self::form( $key, $value ) ][] = (string) $id;
			}
		}

		return $users;
	}

	/**
	 * @param array<string> $cells Not blank.
	 * @return array<string> The column's values, by user ID.
	 */
	private static function by_column( string $column, array $cells ): array {
		$table     = Sql::db()->users;
		$stored    = new Spellings( "{$table} WHERE", 'ID', $column );
		$spellings = 'display_name' === $column ? $stored->of_names( $cells ) : Spellings::usual( $cells );
		$query     = "SELECT ID, {$column} FROM {$table} WHERE {$column} IN (%s)";
		$rows      = Sql::search( $query, Sql::searchable( $table, $column, $spellings ) );

		return array_column( $rows, $column, 'ID' );
	}

	private static function form( string $key, string $text ): string {
		return Source_Ids::FIELD === $key ? Key_Form::exact( $text ) : Key_Form::name( $text );
	}

	private static function name( string $key, string $text ): string {
		return Reference::name( 'any user', $key, self::form( $key, $text ) );
	}
}
