<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Condition;
use Rowferry\Api\Field;
use Rowferry\Api\Filters;
use Rowferry\Api\Refusal;
use Rowferry\Api\Selection;
use Rowferry\Database\Charset;
use Rowferry\Database\Sql;
use Rowferry\Records\References\User_Lookup;
use Rowferry\Runtime\Text;

/**
 * The filters for an export of comments, and their SQL on `c`, the comments table.
 *
 * @internal
 */
final class Comment_Filters {

	private const AUTHOR_COLUMNS = array( 'c.comment_author', 'c.comment_author_email', 'c.comment_author_url', 'c.comment_author_IP' );

	/** @return list<Field> */
	public static function fields(): array {
		$types = array(
			'comment'   => __( 'Comments', 'rowferry' ),
			'pingback'  => __( 'Pingbacks', 'rowferry' ),
			'trackback' => __( 'Trackbacks', 'rowferry' ),
		);

		return array(
			new Field( 'status', __( 'Status', 'rowferry' ), Field::CHOICE, array( 'choices' => Comment_Fields::statuses() ) ),
			new Field( 'author', __( 'Author’s name, email or login', 'rowferry' ) ),
			...Filters::date_fields( __( 'Dated from', 'rowferry' ) ),
			new Field( 'post', __( 'Post ID', 'rowferry' ) ),
			new Field( 'comment_type', __( 'Comment type', 'rowferry' ), Field::TEXT, array( 'choices' => $types ) ),
			Filters::search_field(),
			...Condition::fields(),
		);
	}

	/**
	 * Spam and the trash are left out unless they are asked for, by status or by ID.
	 *
	 * @throws Refusal When a post is not given by its ID.
	 */
	public static function where( Selection $selection ): string {
		$table    = Sql::db()->comments;
		$filters  = $selection->filters;
		$stored   = static fn( string $name ): string => Comment_Fields::STORED_STATUS[ $name ] ?? $name;
		$statuses = array_map( $stored, $filters->any_of( 'status' ) );
		$usual    = null === $selection->ids ? "c.comment_approved IN ('0', '1')" : '';
		$types    = Sql::searchable( $table, 'comment_type', $filters->any_of( 'comment_type' ) );
		$author   = trim( $filters->text( 'author' ) );
		$posts    = $filters->any_of( 'post' );
		if ( array_filter( $posts, array( Text::class, 'is_id' ) ) !== $posts ) {
			/* translators: %s: Some text. */
			throw Refusal::invalid( sprintf( __( '“%s” is not the ID of a post.', 'rowferry' ), Text::brief( $filters->text( 'post' ) ) ) );
		}

		return Filters::all_of(
			Sql::prepare( 'c.comment_type NOT IN (%s)', Comment_Fields::INTERNAL_TYPES ),
			$selection->only_ids( 'c.comment_ID' ),
			array() === $statuses ? $usual : Sql::prepare( 'c.comment_approved IN (%s)', $statuses ),
			'' === $author ? '' : self::by_author( $author ),
			array() === $posts ? '' : Sql::prepare( 'c.comment_post_ID IN (%d)', $posts ),
			$filters->has( 'comment_type' ) ? Sql::prepare( "COALESCE(NULLIF(c.comment_type, ''), 'comment') IN (%s)", $types ) : '',
			$filters->dates( 'c.comment_date' ),
			$filters->search_in( Charset::of_columns( $table, 'c.comment_content', ...self::AUTHOR_COLUMNS ) ),
			( new Condition( $filters ) )->on_meta( Comment_Fields::meta_keys(), 'c.comment_ID' )
		);
	}

	private static function by_author( string $author ): string {
		$table = Sql::db()->comments;

		return Sql::prepare(
			'(c.comment_author IN (%s) OR c.comment_author_email IN (%s) OR c.user_id = %d)',
			Sql::searchable( $table, 'comment_author', array( $author, htmlspecialchars( $author, ENT_NOQUOTES ) ) ),
			Sql::searchable( $table, 'comment_author_email', array( $author ) ),
			( new User_Lookup() )->find( $author )->ID ?? -1
		);
	}
}
