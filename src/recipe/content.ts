import data from '../../data/formulas.json';
import type { Field } from '../api/types';
import type { Column } from './mapping';
import { plainTextToHtml } from './plain-text';

/** How the cells of a field that holds HTML are written. */
export type ContentKind = NonNullable< Column[ 'content' ] >;

export const CONTENT_KINDS = [ 'html', 'text', 'markdown' ] as const;

/** The only field that can be stored as blocks. The server makes them. */
export const BLOCKS_FIELD = 'post_content';

const HTML_FIELDS: Record< string, string[] > = data.htmlFields;

// WordPress adds the paragraphs of these when it shows them, and strips `<p>` and `<br>` from most as it saves them.
const WITHOUT_PARAGRAPHS = [ 'post_excerpt', 'description', 'comment_content' ];

let markdownToHtml: ( ( markdown: string ) => string | null ) | undefined;

/** A target's own fields that hold HTML. The first is its main text. */
export function htmlFields( target: string ): string[] {
	return HTML_FIELDS[ target ] ?? [];
}

export function holdsHtml( field: Field, target: string ): boolean {
	const isFreeText = target === 'table' || field.name.startsWith( 'meta:' );

	return (
		field.type === 'meta' ||
		htmlFields( target ).includes( field.name ) ||
		( field.type === 'text' && isFreeText && ! field.secret )
	);
}

export function holdsBlocks( field: Field, target: string ): boolean {
	return target === 'posts' && field.name === BLOCKS_FIELD;
}

/** Whether these choices need the Markdown library, and it is still to be loaded. */
export function lacksMarkdown( steps: Pick< Column, 'content' >[] ): boolean {
	return (
		! markdownToHtml &&
		steps.some( ( { content } ) => content === 'markdown' )
	);
}

/** Loads the Markdown library if these choices need it. Each thread has to, before it checks a row. */
export async function loadMarkdown(
	steps: Pick< Column, 'content' >[]
): Promise< void > {
	if ( lacksMarkdown( steps ) ) {
		( { markdownToHtml } = await import(
			/* webpackChunkName: "markdown" */ './markdown'
		) );
	}
}

/**
 * A cell as HTML.
 *
 * @return Null for Markdown that cannot be read.
 */
export function toHtml(
	cell: string,
	content: ContentKind,
	field: string
): string | null {
	if ( content === 'html' ) {
		return cell;
	}
	// An export of blocks is no Markdown, whatever the rest of its column is.
	if ( content === 'markdown' && /^\s*<!--\s+wp:/.test( cell ) ) {
		return cell;
	}

	const html =
		content === 'text' ? plainTextToHtml( cell ) : readMarkdown( cell );

	return html && WITHOUT_PARAGRAPHS.includes( field )
		? withoutParagraphs( html )
		: html;
}

function readMarkdown( cell: string ): string | null {
	if ( ! markdownToHtml ) {
		throw new Error( 'The Markdown library has not been loaded.' );
	}
	return markdownToHtml( cell );
}

function withoutParagraphs( html: string ): string {
	// A paragraph with attributes was written as HTML, and keeps its end tag.
	if ( html.includes( '<p ' ) ) {
		return html;
	}
	return html
		.replaceAll( '<p>', '' )
		.replace( /<\/p>|<br>/g, '\n' )
		.trimEnd();
}
