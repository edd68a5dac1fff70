<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Database\Sql;
use Rowferry\Records\Stores\Store_Writer;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Undo_Checks\Recovery_Check;
use Rowferry\Records\Undo_Checks\Undo_Check;
use Rowferry\Runtime\Mail_Hold;
use Rowferry\Runtime\Temporary_Hooks;

/**
 * Writes users through core's functions: the account, its roles, its stores, and last the mail.
 *
 * @internal
 */
final class User_Writer extends Store_Writer {

	private bool $sends_link;

	/** @var list<int> The users that still carry the mark of their intent. */
	private array $marked = array();

	/** @var array<int, string> The slugs that the batch's new users ask for, by row. */
	private array $wanted = array();

	/** @var array<int, string>|null The free slugs that those users get, by row. */
	private ?array $slugs = null;

	private ?User_Undo_Check $undo_check = null;

	private bool $recount = false;

	public function __construct( Stores $stores, bool $sends_link ) {
		parent::__construct( $stores );
		$this->sends_link = $sends_link;
	}

	protected function own_tables(): array {
		$wpdb = Sql::db();

		return array( $wpdb->users, $wpdb->usermeta, $wpdb->posts, $wpdb->options );
	}

	/**
	 * Core would count all users after each new one.
	 */
	public function begin(): void {
		add_filter( 'enable_live_network_counts', array( $this, 'count_later' ), PHP_INT_MAX );
	}

	public function count_later(): bool {
		$this->recount = true;

		return false;
	}

	public function end(): void {
		remove_filter( 'enable_live_network_counts', array( $this, 'count_later' ), PHP_INT_MAX );
		if ( array() !== $this->marked ) {
			$query = 'DELETE FROM ' . Sql::db()->usermeta . ' WHERE user_id IN (%d) AND meta_key = %s';
			Sql::execute( $query, $this->marked, User_Keys::MARK );
			wp_cache_delete_multiple( $this->marked, 'user_meta' );
		}
		if ( $this->recount ) {
			wp_maybe_update_user_counts();
		}
		$this->marked  = array();
		$this->recount = false;
		parent::end();
	}

	public function intent( Plan $plan ): array {
		if ( null === $plan->record && '' !== $plan->after( 'user_nicename' ) ) {
			$this->wanted[ $plan->row ] = $plan->after( 'user_nicename' );
		}

		return User_Intent::of( $plan ) + parent::intent( $plan );
	}

	public function write( Plan $plan, array $intent ): string {
		$this->slugs ??= User_Numbers::free( 'user_nicename', $this->wanted, array() );

		return ( new User_Grants() )->around( fn(): string => $this->save( $plan, $intent ) );
	}

	public function may_revert( Entry $entry, Record $record ): bool {
		return $record instanceof User_Record
			&& parent::may_revert( $entry, $record )
			&& User_Permissions::may_revert( $entry, $record );
	}

	public function undo_check(): Undo_Check {
		$this->undo_check ??= new User_Undo_Check();

		return $this->undo_check;
	}

	public function recovery_check(): Recovery_Check {
		return new User_Recovery_Check( $this->stores );
	}

	public function repair( array $entries ): void {
		$this->marked  = array_merge( $this->marked, array_map( 'intval', array_column( $entries, 'record_id' ) ) );
		$this->recount = true;
		parent::repair( $entries );
	}

	protected function created_id( Entry $entry ): int {
		return User_Reverter::marked( $entry );
	}

	protected function delete( int $id ): void {
		User_Reverter::delete( $id );
	}

	protected function restore( int $id, Entry $entry, bool $edited ): void {
		User_Reverter::restore( $this->stores, $id, $entry->intent );
	}

	/** @param array<string, string> $intent The plan's. */
	private function save( Plan $plan, array $intent ): string {
		$id     = (int) $plan->before( 'ID' );
		$is_new = 0 === $id;
		$fields = array( ...User_Fields::COLUMNS, ...User_Fields::PROFILE, User_Passwords::PLAIN );
		$values = array_intersect_key( $plan->values, array_flip( $fields ) );
		if ( isset( $values['user_email'] ) ) {
			User_Reverter::check_email( $id, $values['user_email'] );
		}

		if ( $is_new ) {
			$slug = isset( $this->slugs[ $plan->row ] ) ? array( 'user_nicename' => $this->slugs[ $plan->row ] ) : array();
			$id   = ( new User_Save() )->insert( $slug + $values + array( 'roles' => $plan->after( 'roles' ) ), $intent['mark'] );
			if ( is_multisite() ) {
				do_action( 'wpmu_new_user', $id ); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hook.
			}
		} elseif ( array() !== $values ) {
			if ( User_Intent::ends_reset( $plan ) ) {
				$values['user_activation_key'] = '';
			}
			( new User_Save() )->update( $id, $values );
		}

		// On a single site a new user has the first role by now.
		$lacks_roles = $is_new && ( is_multisite() || count( User_Roles::of( $plan->after( 'roles' ) ) ) > 1 );
		if ( $lacks_roles || ( ! $is_new && isset( $plan->values['roles'] ) ) ) {
			User_Roles::set( $id, $plan->after( 'roles' ), $is_new || isset( $intent['joined'] ) );
		}
		$this->write_stores( $id, $plan, $intent );

		if ( $is_new ) {
			$this->send_link( $id, $plan );
			$this->marked[] = $id;
		}

		return (string) $id;
	}

	/**
	 * Sends core's own mail, where the option asks for it. The account is worth keeping when that fails.
	 */
	private function send_link( int $id, Plan $plan ): void {
		if ( ! $this->sends_link ) {
			return;
		}

		$failed = static function () use ( $plan ): void {
			/* translators: %s: An email address. */
			$message = __( 'The mail to “%s” could not be sent. Use “Send password reset” on the Users screen.', 'rowferry' );
			$plan->warn( 'mail_failed', 'user_email', $message, $plan->after( 'user_email' ) );
		};
		$send   = static fn() => wp_new_user_notification( $id, null, 'user' );
		( new Temporary_Hooks() )->add( 'wp_mail_failed', $failed )->around( static fn() => Mail_Hold::let_through( $send ) );
	}
}
