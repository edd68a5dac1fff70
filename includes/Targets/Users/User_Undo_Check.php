<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Record;
use Rowferry\Database\Sql;
use Rowferry\Records\Undo_Checks\Earlier_Links;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Restore;
use Rowferry\Records\Undo_Checks\Site_References;
use Rowferry\Records\Undo_Checks\Undo_Check;
use Rowferry\Runtime\Text;

/**
 * What is checked before a user is deleted or restored.
 *
 * Its reasons quote no address, since they are stored with the job.
 *
 * @internal
 */
final class User_Undo_Check implements Undo_Check {

	private ?Site_References $site = null;

	public function uses( array $ids ): array {
		$wpdb         = Sql::db();
		$this->site ??= new Site_References( 'user' );

		// Opening the dashboard is enough to get an auto-draft.
		$authors    = Sql::column( "SELECT DISTINCT post_author FROM {$wpdb->posts} WHERE post_author IN (%d) AND post_status <> 'auto-draft'", $ids );
		$commenters = Sql::column( "SELECT DISTINCT user_id FROM {$wpdb->comments} WHERE user_id IN (%d) AND comment_approved NOT IN ('spam', 'trash')", $ids );
		$linkers    = Sql::column( "SELECT DISTINCT link_owner FROM {$wpdb->links} WHERE link_owner IN (%d)", $ids );
		$connected  = Sql::column( "SELECT user_id FROM {$wpdb->usermeta} WHERE user_id IN (%d) AND meta_key = '_application_passwords' AND meta_value <> 'a:0:{}'", $ids );
		$supers     = is_multisite() ? Sql::column( "SELECT ID FROM {$wpdb->users} WHERE ID IN (%d) AND user_login IN (%s)", $ids, get_super_admins() ) : array();

		return Obstacle::merge(
			array_fill_keys( $supers, array( Obstacle::firm( __( 'This user is a super admin by now, and has to lose that right first.', 'rowferry' ) ) ) ),
			array_fill_keys( $authors, array( Obstacle::soft( __( 'This user is the author of a post, a revision or an upload.', 'rowferry' ) ) ) ),
			array_fill_keys( $commenters, array( Obstacle::soft( __( 'This user has written a comment.', 'rowferry' ) ) ) ),
			array_fill_keys( $linkers, array( Obstacle::soft( __( 'This user owns a link.', 'rowferry' ) ) ) ),
			array_fill_keys( $connected, array( Obstacle::soft( __( 'This user has an application password.', 'rowferry' ) ) ) ),
			array_fill_keys( User_Reverter::elsewhere( $ids ), array( Obstacle::soft( __( 'This user belongs to another site of the network too.', 'rowferry' ) ) ) ),
			$this->site->to( array_fill_keys( $ids, Users::TYPE ) )
		);
	}

	public function restores( array $entries, array $records ): array {
		$users    = array_filter( $records, static fn( Record $record ): bool => $record instanceof User_Record );
		$columns  = array_map( static fn( User_Record $user ): array => $user->columns, $users );
		$restores = array_map( static fn(): Restore => new Restore(), array_column( $entries, null, 'record_id' ) );
		$reasons  = array(
			'user_login'    => __( 'Another user has this user’s earlier username by now.', 'rowferry' ),
			'user_email'    => __( 'Another user has this user’s earlier email by now.', 'rowferry' ),
			'user_nicename' => __( 'Another user has this user’s earlier slug by now.', 'rowferry' ),
		);

		foreach ( $reasons as $column => $reason ) {
			$values  = array_diff( Earlier_Links::changed( $entries, $columns, $column, 'column:' ), array( '' ) );
			$holders = self::holders( $column, $values );
			foreach ( array_map( array( Text::class, 'comparable' ), $values ) as $id => $value ) {
				$restores[ $id ]->needs_free( "{$column} {$value}", array_diff( $holders[ $value ] ?? array(), array( $id ) ), $reason, $column );
			}
		}

		return $restores;
	}

	/**
	 * Finds the users who have some values in a column.
	 *
	 * @param array<string> $values As they are stored.
	 * @return array<list<string>> User IDs by the comparable form of the value.
	 */
	private static function holders( string $column, array $values ): array {
		$holders = array();
		foreach ( array() === $values ? array() : Sql::search( "SELECT ID, {$column} FROM " . Sql::db()->users . " WHERE {$column} IN (%s)", $values ) as $user ) {
			$holders[ Text::comparable( $user[ $column ] ) ][] = $user['ID'];
		}

		return $holders;
	}
}
