import { expect, it } from 'vitest';
import { readBoolean } from './booleans';

it.each( [ '1', 'TRUE', ' Yes ', 'x', '✓', 'WAHR', 'Sí', 'ИСТИНА', 'はい' ] )(
	'reads %s as yes',
	( cell ) => {
		expect( readBoolean( cell ) ).toBe( true );
	}
);

it.each( [ '0', '0.0', 'False', 'off', 'FAUX', 'Não', 'нет', '否' ] )(
	'reads %s as no',
	( cell ) => {
		expect( readBoolean( cell ) ).toBe( false );
	}
);

it.each( [ '', '-1', '10', '0.1', 'maybe', 'n/a', '?' ] )(
	'reads %j as neither',
	( cell ) => {
		expect( readBoolean( cell ) ).toBeNull();
	}
);
