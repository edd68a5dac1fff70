<?php

declare( strict_types = 1 );

namespace Rowferry\Integrations;

use Rowferry\Records\Other_Plugins\Field_Change;
use Rowferry\Records\Other_Plugins\Plugin_Rules;

/**
 * Refuses the changes that Yoast SEO would not follow.
 *
 * Yoast serves pages from its own index. The index follows the custom fields of posts, but not those of terms and users.
 *
 * @internal
 */
final class Yoast extends Plugin_Rules {

	public function name(): string {
		return 'Yoast SEO';
	}

	public function refuse_change( Field_Change $change ): ?string {
		if ( 'terms' === $change->target && $change->has_key( '/^(_yoast_)?wpseo_/' ) ) {
			/* translators: %s: The key of a custom field. */
			$message = __( 'Yoast SEO keeps a term’s settings in an option, and would not read “%s”. Set it on the term’s own screen.', 'rowferry' );

			return sprintf( $message, $change->key );
		}
		if ( 'users' === $change->target && $change->has_key( '/^wpseo_(title|metadesc|noindex_author)$/D' ) ) {
			/* translators: %s: The key of a custom field. */
			$message = __( 'Yoast SEO copies “%s” to its index only when a profile is saved, so the site would not follow this change. Set it in the profile.', 'rowferry' );

			return sprintf( $message, $change->key );
		}

		return $this->refuse_table( $change, '/^yoast_/' );
	}

	public function bookkeeping( string $kind ): ?string {
		$patterns = array(
			'post' => '/^yoast-structured-data-blocks-images-cache$/D',
			'user' => '/yoast_notifications$|wpseo[_-](dismiss|remove)[_-]/D',
		);

		return $patterns[ $kind ] ?? null;
	}
}
