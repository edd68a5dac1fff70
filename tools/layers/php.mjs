/**
 * The folders of includes/, from the top down. A class may import only from its own folder and from lines below it, so
 * the folders on one line know nothing of each other. `.` is includes/ itself.
 */
export const PHP_LAYERS = [
	[ '.' ],
	[ 'Admin', 'Rest', 'Cli', 'Health' ],
	[ 'Cli/Import' ],
	[ 'Cli/Guess' ],
	[ 'Cli/Terminal' ],
	[ 'Integrations', 'Privacy', 'Views' ],
	[ 'Background' ],
	[ 'Review' ],
	[ 'Recipe' ],
	[ 'Undo', 'Export' ],
	[ 'Import' ],
	[ 'Personal_Data' ],
	[ 'Jobs' ],
	[
		'Targets/Posts',
		'Targets/Users',
		'Targets/Terms',
		'Targets/Comments',
		'Targets/Meta',
		'Targets/Tables',
	],
	[ 'Targets' ],
	[ 'Media', 'Summary' ],
	[ 'Records/Terms' ],
	[ 'Records/Undo_Checks', 'Records/References' ],
	[ 'Records/Other_Plugins', 'Records/Keys', 'Records/Meta' ],
	[ 'Records' ],
	[ 'Formats/Csv', 'Http', 'Templates', 'Stamps' ],
	[ 'Cells', 'Spreadsheet' ],
	[ 'Api' ],
	[ 'Api/Internal' ],
	[ 'Database' ],
	[ 'Runtime' ],
];
