/** The files and folders of the checkout that make up the plugin. */
export const PLUGIN_CONTENTS = [
	'plugin.php',
	'uninstall.php',
	'readme.txt',
	'LICENSE',
	'includes',
	'data',
	'build',
];
