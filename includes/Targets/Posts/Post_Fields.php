<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Field;
use Rowferry\Api\Meta_Keys;
use Rowferry\Records\Registered;

/**
 * The fields of all post types together.
 *
 * @internal
 *
 * @phpstan-import-type Traits from Field
 */
final class Post_Fields {

	public const TAX_PREFIX = 'tax:';

	/** The fields that are columns of the posts table. */
	public const COLUMNS = array(
		'post_title',
		'post_content',
		'post_excerpt',
		'post_status',
		'post_date',
		'post_date_gmt',
		'post_author',
		'post_name',
		'post_parent',
		'menu_order',
		'comment_status',
		'ping_status',
		'post_password',
	);

	private const RARE = array( 'post_type', 'menu_order', 'comment_status', 'ping_status', 'sticky', 'post_format', 'page_template' );

	/**
	 * @param string $type Decides only the default category, and who may export passwords: as in the editor, whoever may publish.
	 * @param list<Field> $of_stores The fields of Rowferry's stores.
	 * @return list<Field>
	 */
	public static function all( string $type, array $of_stores ): array {
		$derived        = array(
			'read_only' => true,
			'optional'  => true,
		);
		$open_or_closed = array(
			'choices'  => array(
				'open'   => __( 'Open', 'rowferry' ),
				'closed' => __( 'Closed', 'rowferry' ),
			),
			'synonyms' => array(
				'open'   => array( '1', 'yes', 'true', 'on' ),
				'closed' => array( '0', 'no', 'false', 'off' ),
			),
		);
		$statuses       = array(
			'choices'  => self::statuses(),
			'synonyms' => array(
				'publish' => array( 'published', 'Veröffentlicht', 'Publié', 'Publicado', 'Publicada', '公開', '公開済み' ),
				'draft'   => array( 'Entwurf', 'Brouillon', 'Borrador', 'Rascunho', '下書き' ),
				'private' => array( 'Privat', 'Privé', 'Privado', 'Privada', '非公開' ),
				'future'  => array( 'scheduled' ),
				'pending' => array( 'pending review' ),
			),
		);
		$formats        = array(
			'choices' => get_post_format_strings(),
			'types'   => self::supporting( 'post-formats' ),
		);

		// phpcs:disable WordPress.Arrays.ArrayDeclarationSpacing.AssociativeArrayFound -- A line per field reads as a table.
		$publish    = Post_Types::capability( $type, 'publish_posts' );
		$password   = array( 'secret' => true, 'max_length' => 255, 'export_capability' => $publish );
		$protection = array( 'read_only' => true, 'marks' => 'post_password' );
		$email      = $derived + array( 'export_capability' => 'list_users' );

		return array(
			self::field( 'ID', __( 'ID on this site', 'rowferry' ), Field::INTEGER, array( 'key' => true, 'read_only' => true ) ),
			self::field( 'post_title', __( 'Title', 'rowferry' ), Field::TEXT, array( 'key' => true, 'max_bytes' => 65535 ) ),
			self::field( 'post_content', __( 'Content', 'rowferry' ), Field::TEXT ),
			self::field( 'post_excerpt', __( 'Excerpt', 'rowferry' ), Field::TEXT, array( 'max_bytes' => 65535 ) ),
			self::field( 'post_status', __( 'Status', 'rowferry' ), Field::CHOICE, $statuses ),
			self::field( 'post_date', __( 'Date', 'rowferry' ), Field::DATE ),
			self::field( 'post_date_gmt', __( 'Date (UTC)', 'rowferry' ), Field::DATE, array( 'optional' => true ) ),
			self::field( 'post_modified', __( 'Modified date', 'rowferry' ), Field::DATE, array( 'optional' => true ) ),
			self::field( 'post_modified_gmt', __( 'Modified date (UTC)', 'rowferry' ), Field::DATE, array( 'optional' => true ) ),
			self::field( 'post_author', __( 'Author', 'rowferry' ), Field::TEXT ),
			self::field( 'post_name', __( 'Slug', 'rowferry' ), Field::TEXT, array( 'key' => true ) ),
			self::field( 'post_parent', __( 'Parent', 'rowferry' ), Field::TEXT ),
			self::field( 'post_type', __( 'Post type', 'rowferry' ), Field::CHOICE, self::type_choices() ),
			self::field( 'menu_order', __( 'Order', 'rowferry' ), Field::INTEGER ),
			self::field( 'comment_status', __( 'Comment status', 'rowferry' ), Field::CHOICE, $open_or_closed ),
			self::field( 'ping_status', __( 'Ping status', 'rowferry' ), Field::CHOICE, $open_or_closed ),
			self::field( 'post_password', __( 'Password', 'rowferry' ), Field::TEXT, $password ),
			self::field( Post_Protection::FIELD, __( 'Has a password', 'rowferry' ), Field::BOOLEAN, $protection ),
			self::field( 'sticky', __( 'Sticky', 'rowferry' ), Field::BOOLEAN, array( 'types' => array( 'post' ) ) ),
			self::field( 'post_format', __( 'Format', 'rowferry' ), Field::CHOICE, $formats ),
			self::field( 'page_template', __( 'Template', 'rowferry' ), Field::TEXT ),
			...$of_stores,
			...self::taxonomies( $type ),
			self::field( 'permalink', __( 'Permalink', 'rowferry' ), Field::TEXT, $derived ),
			self::field( 'post_author_name', __( 'Author’s name', 'rowferry' ), Field::TEXT, $derived ),
			self::field( 'post_author_email', __( 'Author’s email', 'rowferry' ), Field::TEXT, $email ),
		);
		// phpcs:enable
	}

	/**
	 * The keys that name files, feed capability checks or hold core's own state, and those that have a field.
	 */
	public static function meta_keys(): Meta_Keys {
		return new Meta_Keys(
			'post',
			'/^_(wp_(attached_file|attachment_metadata|attachment_backup_sizes|font_face_file|desired_post_slug|page_template)'
				. '|edit_lock|edit_last|pingme|encloseme|trackbackme|thumbnail_id)$'
				. '|^_(wp_trash_meta|oembed|menu_item|customize|export|wp_user|rowferry)_/'
		);
	}

	/** @return array<string, string> The labels of the statuses that a file can set, by name. */
	public static function statuses(): array {
		$labels = array();
		foreach ( get_post_stati( array( 'internal' => false ), 'objects' ) as $name => $status ) {
			$labels[ (string) $name ] = Registered::label( $status->label, $name );
		}

		return $labels;
	}

	public static function taxonomy_of( string $field ): ?string {
		if ( 'post_format' === $field ) {
			return $field;
		}

		return 0 === strncmp( $field, self::TAX_PREFIX, 4 ) ? (string) substr( $field, 4 ) : null;
	}

	/** @phpstan-param Traits $traits */
	private static function field( string $name, string $label, string $type, array $traits = array() ): Field {
		$traits['aliases']  = Post_Aliases::of( $name );
		$traits['rare']     = in_array( $name, self::RARE, true );
		$traits['when_new'] = self::when_new( $name );

		return new Field( $name, $label, $type, $traits );
	}

	private static function when_new( string $field ): string {
		switch ( $field ) {
			case 'post_date':
				return __( 'The time of the import', 'rowferry' );
			case 'post_author':
				return _x( 'You', 'author of new posts', 'rowferry' );
			default:
				return '';
		}
	}

	/**
	 * The post types by their plural labels, and their singular ones.
	 *
	 * @return array{choices: array<string, string>, synonyms: array<string, list<string>>}
	 */
	private static function type_choices(): array {
		$choices  = Post_Types::usable( 'import' );
		$synonyms = array();
		foreach ( Post_Types::importable() as $name ) {
			$synonyms[ $name ] = array_filter( array( Post_Types::get( $name )->labels->singular_name ), 'is_string' );
		}

		return compact( 'choices', 'synonyms' );
	}

	/** @return list<Field> A field for each taxonomy of a type that can be imported. */
	private static function taxonomies( string $post_type ): array {
		$usable = Post_Types::importable();
		$fields = array();
		foreach ( get_taxonomies( array(), 'objects' ) as $name => $taxonomy ) {
			$types = array_values( array_intersect( $usable, $taxonomy->object_type ) );
			if ( array() === $types || 'post_format' === $name ) {
				continue;
			}
			$singular = array_filter( array( $taxonomy->labels->singular_name ), 'is_string' );
			$aliases  = array_merge( Post_Aliases::of_taxonomy( (string) $name ), $singular );

			// Only the field's exact name maps a column to an internal taxonomy, and an export has it on request.
			$traits = Registered::is_internal_taxonomy( (string) $name ) ? array( 'optional' => true ) : compact( 'aliases' );
			if ( 'category' === $name && 'post' === $post_type ) {
				$traits['when_new'] = __( 'The default category', 'rowferry' );
			}

			$type     = $taxonomy->hierarchical ? Field::PATHS : Field::NAMES;
			$fields[] = new Field( self::TAX_PREFIX . $name, Registered::taxonomy_label( $taxonomy ), $type, compact( 'types' ) + $traits );
		}

		return $fields;
	}

	/** @return list<string> The post types that have a feature. */
	private static function supporting( string $feature ): array {
		return array_map( 'strval', array_values( get_post_types_by_support( $feature ) ) );
	}
}
