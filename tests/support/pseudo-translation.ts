import type { Page } from '@playwright/test';
import type { TestSite } from './test-site';

/** From each Latin letter to a Cyrillic one. */
const SHIFT = 0x410 - 0x41;

/** What the pseudo-translation makes of a text without placeholders. */
export const pseudo = ( text: string ) =>
	text.replace( /[a-z]/gi, ( letter ) =>
		String.fromCharCode( letter.charCodeAt( 0 ) + SHIFT )
	);

const PSEUDO_PHP = `function pseudo( $text ) {
	return preg_replace_callback( '/(?:%[\\d$]*[sd]|<[^>]+>|&\\w+;)(*SKIP)(*F)|[a-z]/i', fn( $m ) => mb_chr( ord( $m[0] ) + ${ SHIFT } ), $text );
}`;

// WordPress's own words appear among ours. Its formats and settings, which are translated too, start otherwise.
const CORE = `
add_filter( 'locale', fn() => 'ru_RU' );
foreach ( array( 'gettext', 'gettext_with_context', 'ngettext' ) as $hook ) {
	add_filter( "{$hook}_default", fn( $text ) => preg_match( '/^[A-Z][a-z]/', $text ) ? pseudo( $text ) : $text );
}
add_action( 'admin_enqueue_scripts', fn() => wp_add_inline_script( 'wp-i18n', "
	for ( const hook of [ 'gettext', 'gettext_with_context' ] ) {
		wp.hooks.addFilter( 'i18n.' + hook + '_default', 'test', ( text ) => /^[A-Z][a-z]/.test( text ) ? text.replace( /[a-z]/gi, ( c ) => String.fromCharCode( c.charCodeAt( 0 ) + ${ SHIFT } ) ) : text );
	}" ) );`;

// Writes what a language pack holds: a .mo, and a JSON file for each script that the template refers to.
const LANGUAGE_PACK = `
require_once ABSPATH . WPINC . '/pomo/po.php';
$template = new PO();
$template->import_from_file( WP_PLUGIN_DIR . '/rowferry/languages/rowferry.pot' ) || wp_die( 'The template is unreadable.' );
$stem    = WP_CONTENT_DIR . '/languages/plugins/rowferry-ru_RU';
$mo      = new MO();
$scripts = array();
foreach ( $template->entries as $key => $entry ) {
	$entry->translations = array_map( 'pseudo', array_filter( array( $entry->singular, $entry->plural ) ) );
	foreach ( preg_replace( '/:\\d+$/', '', $entry->references ) as $file ) {
		if ( '.js' === substr( $file, -3 ) ) {
			$scripts[ $file ][ $key ] = $entry->translations;
		} else {
			$mo->add_entry( $entry );
		}
	}
}
wp_mkdir_p( dirname( $stem ) );
$mo->export_to_file( "{$stem}.mo" );
foreach ( $scripts as $file => $messages ) {
	$messages[''] = array( 'domain' => 'messages', 'plural-forms' => 'nplurals=2; plural=n != 1;' );
	file_put_contents( "{$stem}-" . md5( $file ) . '.json', json_encode( array( 'locale_data' => compact( 'messages' ) ) ) );
}`;

/** Puts the site into a language without Latin letters, made from the installed plugin's template. */
export async function installPseudoTranslation( site: TestSite ) {
	site.addPlugin( 'language', PSEUDO_PHP + CORE );
	await site.php( LANGUAGE_PACK );
}

/** From now on, gathers each text with Latin letters that our screens show or announce, however briefly. */
export async function watchLatinTexts( page: Page ): Promise< Set< string > > {
	const texts = new Set< string >();

	await page.exposeFunction( 'reportText', ( text: string ) =>
		texts.add( text )
	);
	await page.addInitScript( () => {
		const ours =
			':is(#rowferry, .rowferry-export-list, .components-modal__frame, .components-popover, .a11y-speak-region)';
		const seen = new Set< string >();
		const report = ( text: string | null ) => {
			if ( text && /[a-z]{2}/i.test( text ) && ! seen.has( text ) ) {
				seen.add( text );
				Reflect.get( window, 'reportText' )( text );
			}
		};

		new MutationObserver( () => {
			for ( const element of document.querySelectorAll(
				`${ ours }, ${ ours } *`
			) ) {
				for ( const name of [ 'aria-label', 'title', 'placeholder' ] ) {
					report( element.getAttribute( name ) );
				}
				element.childNodes.forEach( ( node ) =>
					report( node instanceof Text ? node.data : null )
				);
			}
		} ).observe( document, {
			subtree: true,
			childList: true,
			characterData: true,
			attributes: true,
		} );
	} );
	return texts;
}
