import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Field } from '../../../api/types';
import { Text } from '../../../components/controls';
import type { Column, Mapping } from '../../../recipe/mapping';
import { ColumnRules } from './column-rules';
import { noteListMode } from './lists/list-mode';
import { nameStoredAs, StoreAs } from './values/store-as';
import { TranslateValues } from './values/translate-values';

interface Props {
	/** A column's header, or the label of a field that has no column. */
	name: string;
	field: Field;
	choices: Column;
	onChange: ( choices: Column ) => void;
	/** The choice of how dates, numbers or lists are read. */
	format?: ReactNode;
}

/** The rarely used settings of one written field. */
export function FieldSettings( { name, format, ...editing }: Props ) {
	const { field, choices, onChange } = editing;
	const [ hadRules ] = useState( nameRules( choices ).length > 0 );

	return (
		<>
			<div className="rowferry-fields">
				<StoreAs { ...editing } />
				{ format }
				<Text
					label={ __( 'Default for blank cells', 'rowferry' ) }
					type={ field.secret ? 'password' : undefined }
					value={ choices.default ?? '' }
					onChange={ ( text ) =>
						onChange( { ...choices, default: text || undefined } )
					}
				/>
			</div>
			<TranslateValues
				of={ field }
				choices={ choices }
				onChange={ onChange }
			/>
			<details open={ hadRules }>
				<summary>{ __( 'Rules', 'rowferry' ) }</summary>
				<ColumnRules
					header={ name }
					column={ choices }
					secret={ field.secret }
					onChange={ onChange }
				/>
			</details>
		</>
	);
}

/** Which of those settings are set, in a few words. */
export function noteSettings( choices: Column, mapping: Mapping ): string {
	const reading = choices.dateOrder ?? choices.decimal ?? choices.separator;
	const listMode = noteListMode( mapping, choices.field );
	const names = namesOfSet( [
		[ listMode || undefined, listMode ],
		[ choices.as, choices.as ? nameStoredAs( choices.as ) : '' ],
		[ choices.values, __( 'Values translated', 'rowferry' ) ],
		[ reading, __( 'Format', 'rowferry' ) ],
		[
			choices.content === 'text' || undefined,
			__( 'Plain text', 'rowferry' ),
		],
		[
			choices.content === 'markdown' || undefined,
			__( 'Markdown', 'rowferry' ),
		],
		[ choices.blocks || undefined, __( 'Blocks', 'rowferry' ) ],
		[ choices.default, __( 'Default', 'rowferry' ) ],
	] );

	return [ ...names, ...nameRules( choices ) ].join( ' · ' );
}

function nameRules( { rules = {} }: Column ): string[] {
	return namesOfSet( [
		[ rules.required, __( 'Required', 'rowferry' ) ],
		[ rules.unique, __( 'Unique', 'rowferry' ) ],
		[ rules.maxLength, __( 'Maximum length', 'rowferry' ) ],
		[ rules.min ?? rules.max, __( 'Number range', 'rowferry' ) ],
		[ rules.pattern, __( 'Pattern', 'rowferry' ) ],
		[ rules.allowed, __( 'Allowed values', 'rowferry' ) ],
	] );
}

function namesOfSet( settings: [ unknown, string ][] ): string[] {
	return settings.flatMap( ( [ value, name ] ) =>
		value === undefined ? [] : name
	);
}
