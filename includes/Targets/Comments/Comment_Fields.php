<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Field;
use Rowferry\Api\Meta_Keys;

/**
 * The fields of a comment, named after the columns of the comments table.
 *
 * @internal
 */
final class Comment_Fields {

	/** The fields that are columns. */
	public const COLUMNS = array(
		'comment_post_ID',
		'comment_content',
		'comment_author',
		'comment_author_email',
		'comment_author_url',
		'comment_author_IP',
		'comment_agent',
		'comment_date',
		'comment_date_gmt',
		'comment_approved',
		'comment_parent',
		'comment_type',
		'user_id',
	);

	/** What the table holds for the statuses that it does not spell out. */
	public const STORED_STATUS = array(
		'approved' => '1',
		'pending'  => '0',
	);

	/** Types that only borrow the table: the editor's notes, and a shop's records. */
	public const INTERNAL_TYPES = array( 'note', 'order_note', 'webhook_delivery', 'action_log' );

	private const ALIASES = array(
		'ID'                   => 'comment_ID',
		'comment_post_ID'      => 'post, post_id, post_slug, post_url, comment_post_title, comment_post_name, product_id, Beitrag, '
			. 'Article, Entrada, Artigo, 投稿',
		'comment_content'      => 'comment, content, comment_text, message, review, Kommentar, Commentaire, Comentario, コメント',
		'comment_author'       => 'author, author_name, comment_author_name, commenter, name, Autor, Auteur, 投稿者',
		'comment_author_email' => 'email, author_email, Courriel, Correo electrónico, メール, メールアドレス',
		'comment_author_url'   => 'url, author_url, website, Webseite, Site web, Sitio web, サイト',
		'comment_author_IP'    => 'ip, author_ip, ip_address, IP-Adresse, Adresse IP, Dirección IP, Endereço IP, IPアドレス',
		'comment_agent'        => 'agent, user_agent, author_user_agent',
		'comment_date'         => 'date, created_at, submitted_on, Datum, Fecha, Data, 日付',
		'comment_date_gmt'     => 'date_gmt, date_utc',
		'comment_approved'     => 'approved, status, Statut, État, Estado, ステータス',
		'comment_parent'       => 'parent, parent_id, comment_parent_id, in_reply_to, reply_to, Antwort auf, En réponse à, '
			. 'En respuesta a, Em resposta a, 返信先',
		'comment_type'         => 'type, Typ, Tipo, タイプ',
		'user_id'              => 'user, comment_user_id, Benutzer, Utilisateur, Usuario, ユーザー',
	);

	/**
	 * @param list<Field> $of_stores Those of Rowferry's stores.
	 * @return list<Field>
	 */
	public static function all( array $of_stores ): array {
		$statuses = array(
			'choices'  => self::statuses(),
			'synonyms' => array(
				'pending'  => array( '0', 'hold', 'unapproved', 'no', 'false' ),
				'approved' => array( '1', 'approve', 'publish', 'published', 'yes', 'true' ),
				'trash'    => array( 'trashed', 'deleted', 'post-trashed' ),
			),
		);

		// phpcs:disable WordPress.Arrays.ArrayDeclarationSpacing.AssociativeArrayFound -- A line per field reads as a table.
		$post   = array( 'required' => true, 'help' => __( 'Its ID, source ID, slug, address or title.', 'rowferry' ) );
		$email  = array( 'optional' => true, 'max_length' => 100 );
		$date   = array( 'when_new' => __( 'The time of the import', 'rowferry' ) );
		$parent = array( 'help' => __( 'The ID or source ID of a comment on the same post.', 'rowferry' ) );
		$user   = array( 'help' => __( 'A login, email or ID. Blank for a visitor.', 'rowferry' ) );

		$fields = array(
			new Field( 'ID', __( 'ID on this site', 'rowferry' ), Field::INTEGER, array( 'key' => true, 'read_only' => true ) ),
			new Field( 'comment_post_ID', __( 'Post', 'rowferry' ), Field::TEXT, $post ),
			new Field( 'comment_content', __( 'Comment', 'rowferry' ), Field::TEXT, array( 'required' => true, 'max_bytes' => 65535 ) ),
			new Field( 'comment_author', __( 'Author’s name', 'rowferry' ), Field::TEXT, array( 'max_bytes' => 255 ) ),
			new Field( 'comment_author_email', __( 'Author’s email', 'rowferry' ), Field::EMAIL, $email ),
			new Field( 'comment_author_url', __( 'Author’s website', 'rowferry' ), Field::TEXT, array( 'max_length' => 200 ) ),
			new Field( 'comment_author_IP', __( 'IP address', 'rowferry' ), Field::TEXT, array( 'secret' => true, 'max_length' => 100 ) ),
			new Field( 'comment_agent', __( 'Browser', 'rowferry' ), Field::TEXT, array( 'optional' => true, 'max_length' => 255 ) ),
			new Field( 'comment_date', __( 'Date', 'rowferry' ), Field::DATE, $date ),
			new Field( 'comment_date_gmt', __( 'Date (UTC)', 'rowferry' ), Field::DATE, array( 'optional' => true ) ),
			new Field( 'comment_approved', __( 'Status', 'rowferry' ), Field::CHOICE, $statuses ),
			new Field( 'comment_parent', __( 'In reply to', 'rowferry' ), Field::TEXT, $parent ),
			new Field( 'comment_type', __( 'Comment type', 'rowferry' ), Field::TEXT, array( 'max_length' => 20 ) ),
			new Field( 'user_id', __( 'User', 'rowferry' ), Field::TEXT, $user ),
		);
		// phpcs:enable
		foreach ( $fields as $field ) {
			$field->aliases = isset( self::ALIASES[ $field->name ] ) ? explode( ', ', self::ALIASES[ $field->name ] ) : array();
		}

		return array_merge( $fields, $of_stores );
	}

	/** @return array<string, string> The labels of the statuses that a file can set, by name, the default first. */
	public static function statuses(): array {
		return array(
			'pending'  => __( 'Pending', 'rowferry' ),
			'approved' => __( 'Approved', 'rowferry' ),
			'spam'     => __( 'Spam', 'rowferry' ),
			'trash'    => __( 'Trash', 'rowferry' ),
		);
	}

	public static function meta_keys(): Meta_Keys {
		// Akismet keeps copies of the author's email and IP address, which an export holds only on request.
		return ( new Meta_Keys( 'comment', '/^_(wp_trash_meta|wp_note|rowferry)_/' ) )->unlist( '/^akismet_/' );
	}
}
