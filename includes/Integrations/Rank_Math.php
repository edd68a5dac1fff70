<?php

declare( strict_types = 1 );

namespace Rowferry\Integrations;

use Rowferry\Records\Other_Plugins\Field_Change;
use Rowferry\Records\Other_Plugins\Plugin_Rules;

/**
 * The rules for Rank Math, whose settings are ordinary custom fields that it marks as protected.
 *
 * @internal
 */
final class Rank_Math extends Plugin_Rules {

	public function name(): string {
		return 'Rank Math';
	}

	public function refuse_change( Field_Change $change ): ?string {
		$is_array = 1 === preg_match( '/^json:[\[{]/', $change->value );
		if ( '' !== $change->value && ! $is_array && $change->has_key( '/^rank_math_(advanced_)?robots$/D' ) ) {
			/* translators: 1: The key of a custom field, 2: An example of a cell. */
			$message = __( 'Rank Math ignores “%1$s” unless it holds an array. Write it like %2$s.', 'rowferry' );
			$example = $change->has_key( '/advanced/' ) ? 'json:{"max-snippet":"50"}' : 'json:["noindex"]';

			return sprintf( $message, $change->key, $example );
		}

		return $this->refuse_table( $change, '/^rank_math_/' );
	}

	public function bookkeeping( string $kind ): ?string {
		// Rank Math keeps this date for its sitemap of authors.
		return 'user' === $kind ? '/^last_update$/D' : null;
	}

	public function edited_by_people(): string {
		return '/^rank_math_(title|description|focus_keyword|canonical_url|(advanced_)?robots|pillar_content|facebook_|twitter_|schema_)/';
	}
}
