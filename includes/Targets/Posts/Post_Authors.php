<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Field;
use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Api\Settings;
use Rowferry\Cells\List_Cell;
use Rowferry\Records\Authors\Author_Accounts;
use Rowferry\Records\Authors\Author_Name;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\References\Named_Users;
use Rowferry\Records\References\User_Lookup;
use Rowferry\Runtime\Text;

/**
 * Plans the authors of posts. A cell is tried as an ID, an email and a login, and then as a display name. An author who is
 * still unknown is created or replaced by the fallback, where the options say so.
 *
 * @internal
 */
final class Post_Authors {

	public const FIELD = 'post_author';

	private const FALLBACK = 'fallback_author';

	public const CREATE = 'create_authors';

	private Settings $settings;

	private Author_Accounts $accounts;

	private User_Lookup $users;

	/** @var array<list<string>> User IDs by `Key_Form::name()` of their display name. */
	private array $namesakes = array();

	/** @var array<string> The batch's first spelling of each new author, by `Author_Name::key()`. */
	private array $new_names = array();

	/** @var array<string> Why each unknown name cannot become a user; empty if it can. */
	private array $refusals = array();

	public function __construct( Settings $settings, Author_Accounts $accounts ) {
		$this->settings = $settings;
		$this->accounts = $accounts;
		$this->users    = new User_Lookup();
	}

	/** @return list<Field> Those that the current user may choose. */
	public static function options( Author_Accounts $accounts ): array {
		$fallback = new Field(
			self::FALLBACK,
			__( 'Author when the file’s is unknown', 'rowferry' ),
			Field::TEXT,
			array(
				'needs' => self::FIELD,
				'help'  => __( 'A login, email or ID. Left blank, such rows are refused.', 'rowferry' ),
			)
		);
		$role     = $accounts->role_label();
		if ( null === $role ) {
			return array( $fallback );
		}

		/* translators: %s: The name of a role. */
		$help   = __( 'Each gets the role %s and a random password. No mail is sent.', 'rowferry' );
		$create = new Field(
			self::CREATE,
			__( 'Create unknown authors as users', 'rowferry' ),
			Field::BOOLEAN,
			array(
				'needs' => self::FIELD,
				'help'  => sprintf( $help, $role ),
			)
		);

		return array( $fallback, $create );
	}

	/** @param list<Plan> $plans The batch. */
	public function load( array $plans ): void {
		$this->users->load( $plans, self::FIELD );

		$names = array();
		foreach ( Key_Form::filled( array_column( array_column( $plans, 'values' ), self::FIELD ) ) as $cell ) {
			// A number is an ID, perhaps another site's, and never a name.
			if ( ! Text::is_id( Key_Form::trim( $cell ) ) && null === $this->users->find( $cell ) ) {
				$names[] = Author_Name::tidy( $cell );
			}
		}
		// No index covers display names, so those of a whole batch are looked for at once.
		$this->namesakes = array() === $names ? array() : ( new Named_Users( false ) )->users( 'display_name', $names );
	}

	public function normalise( Plan $plan ): void {
		if ( ! isset( $plan->values[ self::FIELD ] ) ) {
			return;
		}
		$user = $this->users->of_row( $plan, self::FIELD );
		if ( null !== $user ) {
			$plan->values[ self::FIELD ] = User_Lookup::cell( $user );

			return;
		}

		$name      = Author_Name::tidy( $plan->values[ self::FIELD ] );
		$namesakes = $this->displayed_as( $name );
		if ( in_array( $plan->before( self::FIELD ), $namesakes, true ) ) {
			unset( $plan->values[ self::FIELD ] );
		} elseif ( 1 === count( $namesakes ) ) {
			$plan->values[ self::FIELD ] = $namesakes[0];
		} elseif ( count( $namesakes ) > 1 ) {
			/* translators: %s: The text of a cell. */
			$message = __( 'Several users have the display name “%s”. Choose one of them for it, or write that user’s login or email.', 'rowferry' );
			$plan->refuse_value( 'ambiguous_author', self::FIELD, $message, $plan->values[ self::FIELD ] );
		} else {
			$this->unknown( $plan, $name );
		}
	}

	/**
	 * Names the unknown author of a row that an unknown status has refused already, so that one review counts both.
	 */
	public function check_refused( Plan $plan ): void {
		if ( array() === self::about_unknown_values( $plan ) ) {
			return;
		}
		$trial           = clone $plan;
		$trial->problems = array();
		$this->normalise( $trial );
		array_map( array( $plan, 'report' ), self::about_unknown_values( $trial ) );
	}

	/** @return array<Problem> */
	private static function about_unknown_values( Plan $plan ): array {
		return array_filter( $plan->problems, static fn( Problem $problem ): bool => '' !== $problem->unknown_value() );
	}

	private function unknown( Plan $plan, string $name ): void {
		$creates = '1' === $this->settings->option( self::CREATE );
		$refusal = $creates ? $this->refusal( $name ) : '';
		if ( $creates && '' === $refusal ) {
			$key                       = Author_Name::key( $name );
			$this->new_names[ $key ] ??= $name;

			$plan->values[ self::FIELD ]    = $this->new_names[ $key ];
			$plan->additions[ self::FIELD ] = List_Cell::write( array( array( $this->new_names[ $key ] ) ) );

			return;
		}

		$cell     = $plan->values[ self::FIELD ];
		$option   = $this->settings->option( self::FALLBACK );
		$fallback = '' === $option ? null : $this->users->find( $option );
		if ( null === $fallback ) {
			$plan->refuse_value( 'unknown_author', self::FIELD, $this->unknown_message( $refusal ), $cell );

			return;
		}

		$plan->values[ self::FIELD ] = User_Lookup::cell( $fallback );
		if ( $plan->after( self::FIELD ) !== $plan->before( self::FIELD ) ) {
			/* translators: 1: The text of a cell, 2: A login. */
			$message = __( 'This site has no user “%1$s”, so %2$s will be the author.', 'rowferry' );
			$plan->warn( 'fallback_author', self::FIELD, $message, $cell, $fallback->user_login );
		}
	}

	private function refusal( string $name ): string {
		$this->refusals[ $name ] ??= (string) $this->accounts->refusal( $name );

		return $this->refusals[ $name ];
	}

	/** @return list<string> The cells of the users who have a display name. */
	private function displayed_as( string $name ): array {
		$users = array_map( array( $this->users, 'find' ), $this->namesakes[ Key_Form::name( $name ) ] ?? array() );

		return array_values( array_map( array( User_Lookup::class, 'cell' ), array_filter( $users ) ) );
	}

	/**
	 * A format with the cell as its placeholder.
	 *
	 * @param string $refusal Why the author is not created although the option asks for it.
	 */
	private function unknown_message( string $refusal ): string {
		/* translators: %s: The text of a cell. */
		$sentences = array( __( 'This site has no user with the ID, login, email or display name “%s”.', 'rowferry' ) );
		if ( '' !== $refusal ) {
			$sentences[] = str_replace( '%', '%%', $refusal );
		}
		$sentences[] = '' === $refusal && null !== $this->accounts->role_label()
			? __( 'Choose a user for it, set a fallback author, or have unknown authors created.', 'rowferry' )
			: __( 'Choose a user for it, or set a fallback author.', 'rowferry' );

		return implode( ' ', $sentences );
	}
}
