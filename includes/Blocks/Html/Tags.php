<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks\Html;

/**
 * Kinds of HTML elements, as the HTML standard's parser tells them apart.
 *
 * @internal
 */
final class Tags {

	public const HEADINGS = array( 'h1', 'h2', 'h3', 'h4', 'h5', 'h6' );

	/** Elements in which a blank line starts a new paragraph. */
	public const CONTAINERS = array(
		'address',
		'article',
		'aside',
		'blockquote',
		'center',
		'dd',
		'details',
		'dialog',
		'div',
		'fieldset',
		'footer',
		'form',
		'header',
		'main',
		'nav',
		'search',
		'section',
	);

	/** Elements that end a paragraph. */
	public const BLOCKS = array(
		...self::HEADINGS,
		...self::CONTAINERS,
		'dir',
		'dl',
		'dt',
		'figcaption',
		'figure',
		'hgroup',
		'hr',
		'li',
		'listing',
		'menu',
		'ol',
		'p',
		'pre',
		'summary',
		'table',
		'ul',
		'xmp',
	);

	/** Elements that mark up a stretch of text. The block editor's rich text holds them. */
	public const FORMATTING = array(
		'a',
		'abbr',
		'acronym',
		'b',
		'bdi',
		'bdo',
		'big',
		'cite',
		'code',
		'data',
		'del',
		'dfn',
		'em',
		'font',
		'i',
		'ins',
		'kbd',
		'mark',
		'q',
		's',
		'samp',
		'small',
		'span',
		'strike',
		'strong',
		'sub',
		'sup',
		'time',
		'tt',
		'u',
		'var',
	);

	/** Elements without an end tag. */
	public const VOID = array(
		'area',
		'base',
		'basefont',
		'bgsound',
		'br',
		'col',
		'embed',
		'hr',
		'img',
		'input',
		'keygen',
		'link',
		'meta',
		'param',
		'source',
		'track',
		'wbr',
	);

	/** Elements whose content is no HTML. */
	public const RAW = array( 'iframe', 'noembed', 'noframes', 'script', 'style', 'textarea', 'title', 'xmp' );

	/** Elements in which a line break in the source does not become a `<br>`. */
	public const VERBATIM = array(
		...self::RAW,
		'audio',
		'datalist',
		'listing',
		'map',
		'math',
		'object',
		'picture',
		'pre',
		'select',
		'svg',
		'template',
		'video',
	);

	/** Elements that show nothing, and so need no paragraph around them. */
	public const HIDDEN = array( Element::COMMENT, 'base', 'link', 'meta', 'script', 'style', 'template', 'title' );

	/** No tag inside one of these closes an element outside it. */
	public const SCOPES = array( 'applet', 'caption', 'foreignobject', 'marquee', 'object', 'table', 'td', 'template', 'th' );

	/** Where each part of a table may stand. The first parent is the one that is implied. */
	public const TABLE_PARENTS = array(
		'caption'  => array( 'table' ),
		'colgroup' => array( 'table' ),
		'thead'    => array( 'table' ),
		'tbody'    => array( 'table' ),
		'tfoot'    => array( 'table' ),
		'col'      => array( 'colgroup' ),
		'tr'       => array( 'tbody', 'thead', 'tfoot' ),
		'td'       => array( 'tr' ),
		'th'       => array( 'tr' ),
	);

	/** The parts of a table that hold no text. */
	public const TABLE_FRAME = array( 'table', 'colgroup', 'thead', 'tbody', 'tfoot', 'tr' );
}
