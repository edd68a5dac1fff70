<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Record;
use Rowferry\Database\Sql;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Restore_Checks;
use Rowferry\Records\Undo_Checks\Site_References;
use Rowferry\Records\Undo_Checks\Undo_Check;
use Rowferry\Runtime\Text;

/**
 * What is checked before an undo deletes or restores a user. No reason quotes an email address, since reasons are stored
 * with the job.
 *
 * @internal
 */
final class User_Undo_Check implements Undo_Check {

	private ?Site_References $site = null;

	public function uses( array $ids ): array {
		// Opening the dashboard is enough to get an auto-draft.
		$authors  = 'SELECT DISTINCT post_author FROM ' . Sql::db()->posts . " WHERE post_author IN (%d) AND post_status <> 'auto-draft'";
		$obstacle = Obstacle::soft( __( 'This user is the author of a post, a revision or an upload.', 'rowferry' ) );

		return $this->uses_but_posts( $ids, $obstacle->of_each( Sql::column( $authors, $ids ) ) );
	}

	/**
	 * @param list<string>          $ids   User IDs.
	 * @param array<list<Obstacle>> $posts What the caller has found out about their posts, to be ranked among the rest.
	 * @return array<list<Obstacle>> By user ID.
	 */
	public function uses_but_posts( array $ids, array $posts = array() ): array {
		$wpdb         = Sql::db();
		$this->site ??= new Site_References( 'user' );

		$commenters = "SELECT DISTINCT user_id FROM {$wpdb->comments} WHERE user_id IN (%d) AND comment_approved NOT IN ('spam', 'trash')";
		$linkers    = "SELECT DISTINCT link_owner FROM {$wpdb->links} WHERE link_owner IN (%d)";
		$connected  = "SELECT user_id FROM {$wpdb->usermeta}
			WHERE user_id IN (%d) AND meta_key = '_application_passwords' AND meta_value <> 'a:0:{}'";
		$by_login   = "SELECT ID FROM {$wpdb->users} WHERE ID IN (%d) AND user_login IN (%s)";
		$supers     = is_multisite() ? Sql::column( $by_login, $ids, get_super_admins() ) : array();
		$elsewhere  = User_Reverter::elsewhere( $ids );
		$found_by   = static fn( string $sql, string $reason ): array => Obstacle::soft( $reason )->of_each( Sql::column( $sql, $ids ) );

		return Obstacle::merge(
			Obstacle::firm( __( 'This user is a super admin by now, and has to lose that right first.', 'rowferry' ) )->of_each( $supers ),
			$posts,
			$found_by( $commenters, __( 'This user has written a comment.', 'rowferry' ) ),
			$found_by( $linkers, __( 'This user owns a link.', 'rowferry' ) ),
			$found_by( $connected, __( 'This user has an application password.', 'rowferry' ) ),
			Obstacle::soft( __( 'This user belongs to another site of the network too.', 'rowferry' ) )->of_each( $elsewhere ),
			$this->site->to( array_fill_keys( $ids, Users::TYPE ) )
		);
	}

	public function restores( array $entries, array $records ): array {
		$users   = array_filter( $records, static fn( Record $record ): bool => $record instanceof User_Record );
		$checks  = new Restore_Checks( $entries, array_map( static fn( User_Record $user ): array => $user->columns, $users ), 'column:' );
		$reasons = array(
			'user_login'    => __( 'Another user has this user’s earlier username by now.', 'rowferry' ),
			'user_email'    => __( 'Another user has this user’s earlier email by now.', 'rowferry' ),
			'user_nicename' => __( 'Another user has this user’s earlier slug by now.', 'rowferry' ),
		);

		foreach ( $reasons as $column => $reason ) {
			$values  = array_diff( $checks->earlier( $column ), array( '' ) );
			$holders = array() === $values ? array() : self::holders( $column, $values );
			foreach ( array_map( array( Text::class, 'comparable' ), $values ) as $id => $value ) {
				$others = array_diff( $holders[ $value ] ?? array(), array( $id ) );
				$checks->restores[ $id ]->needs_free( "{$column} {$value}", $others, $reason, $column );
			}
		}

		return $checks->restores;
	}

	/**
	 * @param array<string> $values As they are stored.
	 * @return array<list<string>> User IDs by the comparable form of the value.
	 */
	private static function holders( string $column, array $values ): array {
		$holders = array();
		foreach ( Sql::search( "SELECT ID, {$column} FROM " . Sql::db()->users . " WHERE {$column} IN (%s)", $values ) as $user ) {
			$holders[ Text::comparable( $user[ $column ] ) ][] = $user['ID'];
		}

		return $holders;
	}
}
