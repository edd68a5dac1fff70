<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Refusal;
use Rowferry\Formats\Csv\Table;
use Rowferry\Formats\Csv\Unreadable;
use Rowferry\Recipe\Mapping;
use Rowferry\Recipe\Values\Data;
use Rowferry\Recipe\Values\Words;
use Rowferry\Runtime\Input;

/**
 * Recognises the files for which `other-tools.ts` has conversions, so that none is read without them.
 *
 * @internal
 */
final class Other_Tools {

	/**
	 * Refuses a file whose cells follow another tool's conventions.
	 *
	 * @throws Refusal When its headers give that tool away.
	 */
	public static function refuse( Table $table ): void {
		$folded = array_map( array( Words::class, 'fold' ), $table->headers );
		$has    = static fn( array $names ): bool => array() === array_diff( array_map( array( Words::class, 'fold' ), $names ), $folded );
		$shops  = array_map( static fn( Input $shop ): array => $shop->jsonSerialize(), Data::file( 'words' )->groups( 'shopHeaders' ) );

		if ( array() !== array_filter( $shops, $has ) ) {
			throw Unreadable::without_template( __( 'This is a shop’s list of products, which writes statuses, lists and line breaks in its own way.', 'rowferry' ) );
		}
		if ( $has( array( 'user_login', 'source_user_id' ) ) ) {
			throw Unreadable::without_template( __( 'This file is from a plugin that writes lists as a::b.', 'rowferry' ) );
		}
	}

	/**
	 * To WP-CLI user_pass is a password, and to others a hash. The cells tell which.
	 */
	public static function tell_passwords_from_hashes( Mapping $mapping, Table $table ): void {
		foreach ( array_intersect( $mapping->columns, array( 'user_pass', 'user_pass_plain' ) ) as $column => $field ) {
			$cells  = $table->examples( $column );
			$hashed = array() !== preg_grep( '/^\$(?:[PH]|wp\$2y|2[aby]|argon2id?)\$/', $cells )
				|| ( 'user_pass' === $field && array() === preg_grep( '/^[0-9a-f]{32}$/D', $cells, PREG_GREP_INVERT ) );
			$meant  = $hashed ? 'user_pass' : 'user_pass_plain';
			if ( array() !== $cells && isset( $mapping->fields[ $meant ] ) && ! $mapping->has( $meant ) ) {
				$mapping->set( $column, $meant );
			}
		}
	}
}
