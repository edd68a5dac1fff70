<?php

declare( strict_types = 1 );

namespace Rowferry\Media;

use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Setting_References;
use Rowferry\Records\Undo_Checks\Site_References;

/**
 * Finds what shows some images. WordPress keeps no record of that, so this looks in the usual places. In doubt, an image is
 * in use.
 *
 * @internal
 */
final class Usage {

	/** A number in a custom field is taken for an image's ID when the key has one of these words. */
	private const WORDS = 'thumb|image|img|gallery|photo|picture|logo|icon|avatar|banner|cover|media';

	/** An image's own description of itself. */
	private const OWN_KEYS = array(
		'_wp_attachment_metadata',
		'_wp_attached_file',
		'_wp_attachment_image_alt',
		'_wp_attachment_backup_sizes',
	);

	/** @var array<int, string> A regular expression for each image's URL, by ID. */
	private array $links = array();

	/** @var array<int, string> A pattern for LIKE that fits each image's path, by ID. */
	private array $paths = array();

	/** @var array<list<Obstacle>> By image ID. */
	private array $found = array();

	/**
	 * Finds the uses of some images, with one search of each table for every 100 of them.
	 *
	 * @param array<int, string> $files The path of each in the uploads folder, by ID.
	 * @return array<list<Obstacle>> By image ID. A use in a post names that post and its field.
	 */
	public static function of( array $files ): array {
		if ( array() === $files ) {
			return array();
		}
		_prime_post_caches( array_keys( $files ), false, true );
		$settings = Setting_References::read();

		$found = array();
		foreach ( array_chunk( $files, 100, true ) as $chunk ) {
			$usage = new self();
			foreach ( $chunk as $id => $file ) {
				$usage->paths[ $id ] = '%' . str_replace( '/', '%/', self::stem( $file ) ) . '%';
				$urls                = array( wp_get_upload_dir()['baseurl'] . '/' . $file, (string) wp_get_attachment_url( $id ) );
				$usage->links[ $id ] = self::link( $urls[0] ) . '|' . self::link( $urls[1] );
			}
			$usage->search_settings( $settings );
			array_map( array( $usage, 'search_meta' ), array( 'post', 'term', 'user' ) );
			$usage->search_content();
			$usage->search_descriptions();
			$found += $usage->found;
		}

		return $found;
	}

	private static function stem( string $path ): string {
		return (string) preg_replace( '/' . Library::SUFFIX . '?\.\w+$/D', '', $path );
	}

	/**
	 * A pattern for a URL in any of its sizes, also without its host or in JSON. The host counts, since imported text
	 * may link to the same path on the site that it came from.
	 */
	private static function link( string $url ): string {
		$quote = static fn( string $text ): string => str_replace( '/', '\\\\?/', preg_quote( $text, '~' ) );
		$host  = (string) preg_replace( '~^[^/]*(//[^/]*).*~', '$1', $url );
		$path  = self::stem( (string) preg_replace( '~^[^/]*//[^/]*|\?.*~', '', $url ) );

		return '(?:' . $quote( $host ) . '|(?<![\w\\\\]))' . $quote( $path ) . Library::SUFFIX . '*\.\w';
	}

	private function search_settings( Setting_References $settings ): void {
		foreach ( array_keys( $this->links ) as $id ) {
			if ( isset( $settings->obstacles[ "image {$id}" ] ) ) {
				$this->found[ $id ][] = $settings->obstacles[ "image {$id}" ];
			}
		}
		foreach ( $settings->texts as list( $text, $obstacle ) ) {
			$this->add( $this->linked_in( $text ), $obstacle );
		}
	}

	/** @param string $kind `post`, `term` or `user`. */
	private function search_meta( string $kind ): void {
		$keyed = Library::like_any( 'meta_key', preg_filter( '/.+/', '%$0%', explode( '|', self::WORDS ) ) );
		$where = Sql::prepare( 'meta_key NOT IN (%s)', self::OWN_KEYS )
			. " AND ({$this->has_path( 'meta_value' )} OR ({$keyed} AND {$this->has_id( 'meta_value' )}))";
		$table = Meta_Rows::table( $kind );

		foreach ( Sql::rows( "SELECT {$kind}_id AS owner, meta_key, meta_value FROM {$table} WHERE {$where}" ) as $row ) {
			$ids = $this->linked_in( $row['meta_value'] );
			if ( 1 === preg_match( '/' . self::WORDS . '/i', $row['meta_key'] ) ) {
				// Alone, in a list, or as a value in JSON or a serialised array.
				preg_match_all( '~(?:^|[,"\[]|;i:|":) ?\K\d+(?=$|[,";\]}])~', $row['meta_value'], $numbers );
				$ids = array_merge( $ids, array_intersect( array_map( 'intval', $numbers[0] ), array_keys( $this->links ) ) );
			}
			$others = 'post' === $kind ? array_diff( $ids, array( $row['owner'] ) ) : $ids;
			$this->add( $others, self::in_field( $kind, $row['owner'], $row['meta_key'] ) );
		}
	}

	private static function in_field( string $kind, string $owner, string $key ): Obstacle {
		if ( 'post' === $kind && Featured_Image::KEY === $key ) {
			/* translators: %d: The ID of a post. */
			$message = __( 'It is the featured image of post %d.', 'rowferry' );

			return Obstacle::soft( sprintf( $message, $owner ) )->caused_by( $owner, "meta:{$key}" );
		}
		$reasons  = array(
			/* translators: %d: The ID of a post. */
			'post' => __( 'A custom field of post %d uses it.', 'rowferry' ),
			/* translators: %d: The ID of a term. */
			'term' => __( 'A custom field of term %d uses it.', 'rowferry' ),
			/* translators: %d: The ID of a user. */
			'user' => __( 'A custom field of user %d uses it.', 'rowferry' ),
		);
		$obstacle = Obstacle::soft( sprintf( $reasons[ $kind ], $owner ) );

		return 'post' === $kind ? $obstacle->caused_by( $owner, "meta:{$key}" ) : $obstacle;
	}

	private function search_content(): void {
		$where = Site_References::LIVE_POSTS . " AND ({$this->has_path( 'post_content' )} OR {$this->has_id( 'post_content' )})";

		foreach ( Site_References::posts( Sql::column( 'SELECT ID FROM ' . Sql::db()->posts . " WHERE {$where}" ) ) as $post ) {
			$keys  = Site_References::in_post( $post );
			$ids   = array_filter( array_keys( $this->links ), static fn( int $id ): bool => isset( $keys[ "image {$id}" ] ) );
			$shown = array_merge( $ids, $this->linked_in( $post['post_content'] ) );
			$this->add( $shown, Site_References::content_of( $post )->caused_by( $post['ID'], 'post_content' ) );
		}
	}

	private function search_descriptions(): void {
		$query = 'SELECT term_id, description FROM ' . Sql::db()->term_taxonomy . " WHERE {$this->has_path( 'description' )}";
		foreach ( Sql::rows( $query ) as $term ) {
			/* translators: %d: The ID of a term. */
			$reason = sprintf( __( 'The description of term %d shows it.', 'rowferry' ), $term['term_id'] );
			$this->add( $this->linked_in( $term['description'] ), Obstacle::soft( $reason ) );
		}
	}

	/** @return list<int> The images whose URLs a text has. */
	private function linked_in( string $text ): array {
		return array_keys( array_filter( $this->links, static fn( string $link ): bool => 1 === preg_match( "~{$link}~", $text ) ) );
	}

	/** @param array<int> $ids The images. */
	private function add( array $ids, Obstacle $obstacle ): void {
		foreach ( array_unique( $ids ) as $id ) {
			$this->found[ $id ][] = $obstacle;
		}
	}

	private function has_path( string $column ): string {
		return Library::like_any( $column, $this->paths );
	}

	private function has_id( string $column ): string {
		return Library::like_any( $column, array_map( static fn( int $id ): string => "%{$id}%", array_keys( $this->links ) ) );
	}
}
