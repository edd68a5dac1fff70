<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Rowferry\Background\Export_Work;
use Rowferry\Jobs\Retention;

/**
 * The text that Settings → Privacy → Policy Guide suggests, with the site's own retention periods.
 *
 * @internal
 */
final class Policy_Text {

	public static function add(): void {
		$advice = __( 'Rowferry sets no cookies and collects nothing from visitors. This text is needed if you import or export users, comments or other personal data with it. The tools for exporting and erasing personal data cover what it stores, but not the files on your own computer.', 'rowferry' );
		$kept   = sprintf(
			/* translators: 1: A length of time, such as “30 days”, 2: Another. */
			__( 'We may import and export user accounts, comments and other records as CSV files. So that an import can be undone, we keep the values that it replaced, and any rows that it could not import, for %1$s. Rows that wait to be imported are kept until then at most, and exports that are prepared in the background for %2$s. All of these can include your name, email address, IP address and profile. An imported record keeps the ID that it had in its file for as long as the record exists.', 'rowferry' ),
			self::days( Retention::seconds() ),
			self::days( Export_Work::seconds() )
		);
		$rights = __( 'These copies are in this site’s database, and are not sent to anyone else by the import and export tool. They are included when you ask for a copy of your personal data, or for it to be erased. So that an unfinished import does not bring erased data back, we keep a digest of your email address with it until it expires.', 'rowferry' );

		wp_add_privacy_policy_content(
			'Rowferry',
			sprintf(
				'<p class="privacy-policy-tutorial">%s</p><p><strong class="privacy-policy-tutorial">%s </strong>%s</p><p>%s</p>',
				esc_html( $advice ),
				esc_html__( 'Suggested text:', 'rowferry' ),
				esc_html( $kept ),
				esc_html( $rights )
			)
		);
	}

	private static function days( int $seconds ): string {
		$days = (int) ceil( $seconds / DAY_IN_SECONDS );

		/* translators: %s: A number of days. */
		return sprintf( _n( '%s day', '%s days', $days, 'rowferry' ), number_format_i18n( $days ) );
	}
}
