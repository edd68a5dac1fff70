<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

/**
 * Finds the records that blocks name by ID, following the attributes in core's `block.json` files.
 *
 * A reference is a kind and an ID, such as `post 12`. The kind is `post`, `term`, `user` or `image`, or `post:TYPE` or
 * `term:TAXONOMY` where the markup says so. The narrower kinds keep an ID in text from another site from matching an
 * unrelated record here.
 *
 * @internal
 */
final class Block_References {

	/** For a quick search in SQL: a text that names a record of a kind contains one of these. */
	public const HINTS = array(
		'post' => array( 'wp:navigation-', '"ref"', '"parentPageID"', 'wp:query ', 'data-id=' ),
		'term' => array( 'wp:navigation-', 'wp:latest-posts ', 'wp:terms-query ', 'wp:query ', 'data-id=' ),
		'user' => array( 'wp:latest-posts ', 'wp:avatar ', 'wp:query ' ),
	);

	/** The kind that each attribute names, by block. A dot leads into an object, and `*` is each item of a list. */
	private const ATTRIBUTES = array(
		'avatar'       => array( 'userId' => 'user' ),
		'block'        => array( 'ref' => 'post:wp_block' ),
		'cover'        => array( 'id' => 'image' ),
		'file'         => array( 'id' => 'image' ),
		'gallery'      => array( 'ids' => 'image' ),
		'image'        => array( 'id' => 'image' ),
		'latest-posts' => array(
			'categories.*.id' => 'term:category',
			'selectedAuthor'  => 'user',
		),
		'media-text'   => array( 'mediaId' => 'image' ),
		'page-list'    => array( 'parentPageID' => 'post:page' ),
		'query'        => array(
			'query.author'      => 'user',
			'query.categoryIds' => 'term:category',
			'query.tagIds'      => 'term:post_tag',
			'query.taxQuery'    => 'term',
			'query.exclude'     => 'post',
			'query.parents'     => 'post',
		),
		'terms-query'  => array( 'termQuery.include' => 'term' ),
	);

	/** @return array<string, true> Keyed by reference, such as `post 12` and `term:category 3`. */
	public static function in( string $text ): array {
		$keys = self::links( $text );

		preg_match_all( '~<!--\s+wp:(?:core/)?([a-z0-9/_-]++)\s++(\{(?:[^-]++|-(?!->))*+)~', $text, $blocks, PREG_SET_ORDER );
		foreach ( $blocks as list( , $name, $json ) ) {
			$attributes = (array) json_decode( rtrim( $json, " \t\r\n/" ), true );
			foreach ( self::attributes( $name, $attributes ) as $path => $kind ) {
				$keys += self::keys( $kind, self::pick( $attributes, explode( '.', $path ) ) );
			}
		}

		// The classic editor's images and galleries.
		preg_match_all( '~\bwp-image-\K\d+|\[gallery[^\]]*\b(?:ids|include)=["\']?\K[\d, ]+~', $text, $images );

		return $keys + self::keys( 'image', $images[0] );
	}

	/**
	 * The references for the IDs in a value.
	 *
	 * @param mixed $value A number, numbers between commas, or arrays of those at any depth.
	 * @return array<string, true>
	 */
	public static function keys( string $kind, $value ): array {
		$keys = array();
		if ( is_array( $value ) ) {
			foreach ( $value as $item ) {
				$keys += self::keys( $kind, $item );
			}
		} elseif ( is_int( $value ) || ( is_string( $value ) && 1 === preg_match( '/^[\d, ]+$/D', $value ) ) ) {
			foreach ( wp_parse_id_list( (string) $value ) as $id ) {
				$keys[ "{$kind} {$id}" ] = true;
			}
		}

		return $keys;
	}

	/**
	 * The attributes of a block that name records.
	 *
	 * @param array<mixed> $attributes The block's.
	 * @return array<string, string> Kinds by path.
	 */
	private static function attributes( string $name, array $attributes ): array {
		if ( 'navigation-link' !== $name && 'navigation-submenu' !== $name ) {
			return ( self::ATTRIBUTES[ $name ] ?? array() ) + array( 'style.background.backgroundImage.id' => 'image' );
		}
		// The oldest links have a type and no kind.
		$has_term_type = in_array( $attributes['type'] ?? null, array( 'category', 'tag', 'post_tag' ), true );

		return array( 'id' => 'taxonomy' === ( $attributes['kind'] ?? null ) || $has_term_type ? 'term' : 'post' );
	}

	/**
	 * The links that the editor's link picker has made, as in `<a href="…" data-type="page" data-id="12">`.
	 *
	 * @return array<string, true>
	 */
	private static function links( string $text ): array {
		preg_match_all( '~<a\s(?=[^>]*\bdata-type="([\w-]+)")(?=[^>]*\bdata-id="(\d+)")~', $text, $links, PREG_SET_ORDER );

		$keys = array();
		foreach ( $links as list( , $type, $id ) ) {
			$keys += self::keys( taxonomy_exists( $type ) ? "term:{$type}" : "post:{$type}", $id );
		}

		return $keys;
	}

	/**
	 * @param mixed        $value Attributes.
	 * @param list<string> $path  Their keys, from the top.
	 * @return mixed
	 */
	private static function pick( $value, array $path ) {
		$key = array_shift( $path );
		if ( null === $key || ! is_array( $value ) ) {
			return $value;
		}
		if ( '*' === $key ) {
			return array_map( static fn( $item ) => self::pick( $item, $path ), $value );
		}

		return self::pick( $value[ $key ] ?? null, $path );
	}
}
